import type { Heap } from "./heap.js";

/** The Espruino build that a board runs. */
export interface Firmware {
  readonly version: string;
  /** Where Storage starts in flash. */
  readonly storageAddress: number;
  readonly heap: Heap;
  /** Whether the stand-in counts stack and processor time. */
  readonly isMetered: boolean;
  /** Whether the board fails where an nRF52832 does. */
  readonly hasLimits: boolean;
}
