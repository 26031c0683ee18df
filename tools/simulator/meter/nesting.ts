/** Bytes of stack for each array and each object that a native function walks into. */
export interface PerLevel {
  array: number;
  object: number;
}

/** The stack that the most deeply nested of these values takes. */
export function nestingFrames(values: unknown[], perLevel: PerLevel): number {
  return values.reduce<number>((most, value) => {
    const isArray = Array.isArray(value);
    if (!value || !(isArray || Object.getPrototypeOf(value) === Object.prototype)) return most;
    const own = isArray ? perLevel.array : perLevel.object;
    return Math.max(most, own + nestingFrames(Object.values(value), perLevel));
  }, 0);
}
