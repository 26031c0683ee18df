import type { PanelInfo } from "../../panels.js";

export const MODULE_BYTES = 9000;
export const BUSY_READS = 30;
export const LONG_RUN_UPDATES = 500;

export const BUS_BYTES: Readonly<Record<PanelInfo["name"], number>> = {
  GDEH0213B73: 8300,
  WAA0290A2: 9800,
  GDEM0213U23: 8300,
  GDEW0371W7: 12_800,
  GDEW075Z09: 123_000,
};

const FIXED_WAIT_MS = 60;
/** Good Display's demo pauses for 100 ms after each of the GDEM0213U23's two passes. */
const VENDOR_PAUSES_MS = 200;

export const fixedWaitBudget = (panel: PanelInfo): number =>
  FIXED_WAIT_MS + (panel.name === "GDEM0213U23" ? VENDOR_PAUSES_MS : 0);
