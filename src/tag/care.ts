/** When the panel may be refreshed, and when it must be. */
import { limits } from "../chosen.js";
import { Kind } from "../format/label.js";
import { Fault, Hold, Scale } from "../format/status.js";
import { state } from "./journal.js";
import { isBatteryLow } from "./sensors.js";
import { settings } from "./settings.js";
import { hasCopy } from "./store.js";

const DAY_SECONDS = 86400;
/** Before a refresh that failed or was held back is tried again. */
export const RETRY_SECONDS = 3600;
/** A refresh that browns the board out this often in a row counts as failed. */
const MAX_UNFINISHED = 3;

const secondsUntil = (time: number): number => Math.max(0, Math.ceil(time - getTime()));

export const restSeconds = (): number =>
  limits.restSeconds && state.refreshedAt && secondsUntil(state.refreshedAt + limits.restSeconds);

/** A tag that sleeps is due one sleep early, so that it is never late. */
export const secondsToDailyRefresh = (): number =>
  hasCopy() ? secondsUntil(state.refreshedAt + DAY_SECONDS - settings.sleepSeconds) : Infinity;

/** Whether the stored label has yet to reach the glass. */
export const isBehind = (): boolean =>
  state.storedKind !== Kind.None && state.shownId !== state.storedId;

/** Each try powers the panel until it times out, which would soon drain a cell. */
export function secondsToRetry(): number {
  const hasFailed =
    state.fault === Fault.Interrupted ? state.unfinished >= MAX_UNFINISHED : state.fault;
  return hasFailed && !state.shownId ? secondsUntil(state.refreshedAt + RETRY_SECONDS) : 0;
}

export const needsRefresh = (): boolean => isBehind() || !secondsToDailyRefresh();

/** By the last readings. One that the board cannot take holds nothing back. */
export function holdReason(): Hold {
  const celsius = state.temperature ? state.temperature - Scale.CelsiusOffset : NaN;
  if (isBatteryLow()) return Hold.LowBattery;
  if (celsius < limits.minCelsius) return Hold.TooCold;
  if (celsius > limits.maxCelsius) return Hold.TooHot;
  return restSeconds() ? Hold.Resting : Hold.None;
}
