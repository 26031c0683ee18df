import type { Mode } from "../controllers/controller.js";
import type { WaveformTables } from "../controllers/edits.js";
import { needFeature, refuse } from "../controllers/feature.js";
import { HOST_WAVEFORM } from "../controllers/features.js";
import type { Extra } from "../display/connect.js";
import { checkOption } from "../errors.js";
import { asExtra, checkRelease, uneditedSequences, withEdits } from "./edit.js";

/** Replaces the waveform of one of the panel's modes. A wrong waveform can harm the glass. */
export const waveform = (mode: Mode, tables: WaveformTables): Extra =>
  asExtra((panel) => {
    checkRelease(panel);
    const sequences = uneditedSequences(panel)();
    const host = needFeature(panel, HOST_WAVEFORM);
    const lengths = host.tableLengths;
    const areLists = Array.isArray(tables) && tables.every((table) => table && table.length);
    checkOption(areLists, "waveform", "no list of tables", `[${lengths}] bytes`);
    const given = tables.map((table) => table.length).join();
    if (!Object.keys(sequences).includes(mode)) refuse(panel, "mode " + mode);
    checkOption(given === lengths.join(), "waveform", `[${given}] bytes`, `[${lengths}]`);
    const edits = host.editsFor(mode, tables);
    return withEdits(panel, edits);
  });
