import { findFeature, refuse } from "../controllers/feature.js";
import { SETTINGS } from "../controllers/features.js";
import type { Settings } from "../controllers/settings.js";
import type { Extra } from "../display/connect.js";
import { checkOption } from "../errors.js";
import { asExtra, checkRelease, withEdits } from "./edit.js";

/** Overrules the panel's own voltages and timings. A value outside the datasheet's table is refused. */
export const settings = (values: Settings): Extra =>
  asExtra((panel) => {
    checkRelease(panel);
    checkOption(values && typeof values === "object", "settings", values, "{name: value}");
    const edits = findFeature(panel, SETTINGS, values);
    return withEdits(panel, edits || refuse(panel, SETTINGS.featureName));
  });
