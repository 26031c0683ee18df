/** What the stand-in's heap has free. It does not follow allocations; a test may change it. */
export interface Heap {
  freeBlocks: number;
  /** The longest run of free blocks. A buffer is flat only if it fits in one. */
  longestFreeRun: number;
}

/** The Espruino build that a board runs. */
export interface Firmware {
  readonly version: string;
  /** Where Storage starts in flash. */
  readonly storageAddress: number;
  readonly heap: Heap;
}
