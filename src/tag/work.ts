/** The panel does one thing at a time, and the stored label may not change under it. */
import type { InktagError } from "../errors.js";
import { Fault } from "../format/status.js";
import { state } from "./journal.js";

let waiting: (() => void)[] | undefined;

export const isIdle = (): boolean => !waiting;

export function whenIdle(action: () => void): void {
  if (waiting) waiting.push(action);
  else action();
}

/** Holds back other work until `job` is done. */
export function occupyWith<Value>(job: Promise<Value>): Promise<Value> {
  const actions: (() => void)[] = (waiting = []);
  const release = (): void => {
    waiting = undefined;
    actions.forEach(whenIdle);
  };
  job.then(release, release);
  return job;
}

/** The tag's own code throws a `Fault`, and the driver an error with a code. */
export function noteFault(error: unknown): void {
  const code = error && (error as InktagError).code;
  if (typeof error === "number") state.fault = error;
  else if (code === "BUSY_TIMEOUT") state.fault = Fault.BusyTimeout;
  else state.fault = code === "NO_RESPONSE" ? Fault.NoResponse : Fault.Internal;
}
