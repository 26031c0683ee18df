/**
 * From a value in physical units to its row in a datasheet's table. Other values are refused.
 * These run at the deepest point of `connect`, where the stack has no room for `checkOption`.
 */
import { inktagError } from "../errors.js";

/** The row of a datasheet's table whose values run from `first` to `last` in equal steps. */
export function stepOf(
  name: string,
  value: number,
  first: number,
  last: number,
  step: number,
): number {
  const steps = (value - first) / (last < first ? -step : step);
  const row = Math.round(steps);
  const isOnStep = typeof value === "number" && Math.abs(steps - row) < 0.001;
  const isInRange = row >= 0 && row * step < Math.abs(last - first) + 0.001;
  if (isOnStep && isInRange) return row;
  const wanted = first + " to " + last + " in steps of " + step;
  throw inktagError("BAD_OPTION", name + " is " + value + ": use " + wanted);
}

/** The row of a datasheet's table that lists its values. `wanted` describes them in a refusal. */
export function rowOf<Value>(
  name: string,
  value: Value,
  table: readonly Value[],
  wanted?: string,
): number {
  const row = table.indexOf(value);
  if (row >= 0) return row;
  wanted = wanted || "one of " + table.join(", ");
  throw inktagError("BAD_OPTION", name + " is " + value + ": use " + wanted);
}
