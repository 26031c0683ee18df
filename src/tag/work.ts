/** The panel does one thing at a time, and the stored label may not change under it. */
import type { InktagError } from "../errors.js";
import { Fault } from "../format/status.js";
import { state } from "./journal.js";

let waiting: (() => void)[] | undefined;

export const isIdle = (): boolean => !waiting;

/** While work is under way: calls `retry` when it next pauses or ends. */
export const afterWork = (retry: () => void): void => void (waiting as (() => void)[]).push(retry);

export function whenIdle(action: () => void): void {
  if (waiting) afterWork(() => whenIdle(action));
  else action();
}

/** Holds back other work until `endWork`. */
export const beginWork = (): void => void (waiting = []);

function retryAll(next?: (() => void)[]): void {
  const retries = waiting || [];
  waiting = next;
  retries.forEach((retry) => retry());
}

export const pauseWork = (): void => retryAll([]);
export const endWork = (): void => retryAll();

/** The tag's own code throws a `Fault`, and the driver an error with a code. */
export function noteFault(error: unknown): void {
  const code = error && (error as InktagError).code;
  if (typeof error === "number") state.fault = error;
  else if (code === "BUSY_TIMEOUT") state.fault = Fault.BusyTimeout;
  else state.fault = code === "NO_RESPONSE" ? Fault.NoResponse : Fault.Internal;
}
