/** The panels that the budgets are for: 2.9 and 7.5 inch. */
export const SMALL_PANEL = "WAA0290A2";
export const LARGE_PANEL = "GDEW075Z09";

/** Of the 7,712 that there are. The real SoftDevice's interrupts take the rest. */
export const STACK_BYTES = 6100;

/** Processor time, from deep sleep to deep sleep. */
export const MODULE_MS = {
  [SMALL_PANEL]: { draw: 200, change: 250, show: 200 },
  [LARGE_PANEL]: { draw: 2000, change: undefined, show: 900 },
} as const;

/** Processor time, from connection to disconnection. Noise on the large panel is too big to store. */
export const TAG_MS = {
  [SMALL_PANEL]: { whole: 700, noise: 700, change: 500 },
  [LARGE_PANEL]: { whole: 5000, noise: undefined, change: undefined },
} as const;
