export const BLOCK_BYTES = 13;

/** What the stand-in's heap has free. It does not follow allocations; a test may change it. */
export interface Heap {
  freeBlocks: number;
  /** The longest run of free blocks. A buffer is flat only if it fits in one. */
  longestFreeRun: number;
}

export const flatBlocks = (bytes: number): number => 1 + Math.ceil(bytes / BLOCK_BYTES);

export const hasRunFor = ({ freeBlocks, longestFreeRun }: Heap, bytes: number): boolean =>
  flatBlocks(bytes) <= Math.min(freeBlocks, longestFreeRun);
