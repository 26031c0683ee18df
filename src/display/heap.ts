import type { Process } from "../espruino.js";

declare const process: Process;

const enum Heap {
  /** For an update's own variables. */
  ReservedBlocks = 350,
  /** The longest ArrayBuffer of a small build. */
  MostBytes = 0xffff,
}

/** The rest is for `paint`. */
const BAND_SHARE = 0.6;

/**
 * The bytes of heap that a picture may take. It collects the garbage first, which
 * Espruino by itself does only once the heap has run out, and then reports as LOW_MEMORY.
 */
export function roomForBands(): number {
  const heap = process.memory();
  return Math.min((heap.free - Heap.ReservedBlocks) * BAND_SHARE * heap.blocksize, Heap.MostBytes);
}
