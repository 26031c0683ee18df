import type { Mode } from "../src/controllers/controller.js";
import { GDEH0213B73, GDEH0213B73_FACTS } from "../src/panels/GDEH0213B73.js";
import { GDEM0213U23, GDEM0213U23_FACTS } from "../src/panels/GDEM0213U23.js";
import { GDEW0371W7, GDEW0371W7_FACTS } from "../src/panels/GDEW0371W7.js";
import { GDEW075Z09, GDEW075Z09_FACTS } from "../src/panels/GDEW075Z09.js";
import type { AnyPanel, PanelFacts } from "../src/panels/panel.js";
import { WAA0290A2, WAA0290A2_FACTS } from "../src/panels/WAA0290A2.js";
import { findByName } from "./lookup.js";

const DEFINITIONS = {
  GDEH0213B73: [GDEH0213B73, GDEH0213B73_FACTS],
  WAA0290A2: [WAA0290A2, WAA0290A2_FACTS],
  GDEM0213U23: [GDEM0213U23, GDEM0213U23_FACTS],
  GDEW0371W7: [GDEW0371W7, GDEW0371W7_FACTS],
  GDEW075Z09: [GDEW075Z09, GDEW075Z09_FACTS],
} as const;

/** A panel as the host tools see it. */
export interface PanelInfo extends PanelFacts {
  readonly name: keyof typeof DEFINITIONS;
  readonly width: number;
  readonly height: number;
  readonly inks: readonly ("black" | "white" | "red")[];
  readonly modes: readonly Mode[];
  readonly driver: AnyPanel;
}

export const PANELS: readonly PanelInfo[] = Object.values(DEFINITIONS).map(([driver, facts]) => ({
  ...facts,
  name: driver.name as PanelInfo["name"],
  width: driver.width,
  height: driver.height,
  inks: (driver as AnyPanel).palette.includes("red")
    ? ["black", "white", "red"]
    : ["black", "white"],
  modes: Object.keys(driver.sequences()) as Mode[],
  driver,
}));

export function findPanel(name: string): PanelInfo {
  return findByName("panel", PANELS, name);
}
