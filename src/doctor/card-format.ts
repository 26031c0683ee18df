/**
 * The test card lies in RAM beside the probe, where the largest would not fit as a packed image. So
 * it comes as runs of equal strips, plane after plane. These are the offsets in a run.
 */
export const enum Run {
  Repeats = 0,
  /** Of the strip, compressed: two bytes, the high one first. */
  Length = 1,
  Strip = 3,
}
