import type { Process } from "../espruino.js";

declare const process: Process;

const enum Heap {
  /** For an update's own variables. */
  ReservedBlocks = 200,
  /** The longest ArrayBuffer of a small build. */
  MostBytes = 0xffff,
}

/**
 * Half of the free heap, in bytes. The rest is for `paint`. It collects the garbage first, which
 * Espruino by itself does only once the heap has run out, and then reports as LOW_MEMORY.
 */
export function roomForBands(): number {
  const heap = process.memory();
  return Math.min(((heap.free - Heap.ReservedBlocks) / 2) * heap.blocksize, Heap.MostBytes);
}
