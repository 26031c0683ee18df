import type { Step } from "../../bus/steps.js";
import type { Mode } from "../controller.js";
import { flatten, isCommand, isWaitFor, type StepEdit } from "../edits.js";
import { Uc, Uc8171 } from "./commands.js";

/** Sends registers at the last moment before each refresh, so that they overrule the panel's own. */
export const beforeRefresh =
  (registersFor: (mode: Mode) => Step): StepEdit =>
  (step, mode) =>
    isWaitFor(step, Uc.Refresh) || isWaitFor(step, Uc.AutoSequence)
      ? [registersFor(mode), step]
      : step;

/**
 * The start of a sequence, which sets the supplies up. `Cascade` is left out, so that an outside
 * temperature does not stand in for the chip's own.
 */
export function beforePowerOn(sequence: Step): Step {
  const start: Step[] = [];
  for (const step of flatten(sequence)) {
    if (isWaitFor(step, Uc.PowerOn) || isWaitFor(step, Uc.AutoSequence)) break;
    if (!isCommand(step, Uc8171.Cascade)) start.push(step);
  }
  return start;
}
