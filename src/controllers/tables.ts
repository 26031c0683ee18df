/** From a value in physical units to its row in a datasheet's table. Other values are refused. */
import { checkOption } from "../errors.js";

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
  checkOption(isOnStep && isInRange, name, value, `${first} to ${last} in steps of ${step}`);
  return row;
}

/** The row of a datasheet's table that lists its values. */
export function rowOf<Value>(name: string, value: Value, table: readonly Value[]): number {
  const row = table.indexOf(value);
  checkOption(row >= 0, name, value, "one of " + table.join(", "));
  return row;
}
