/** Finding and changing the steps of a panel's sequences. */
import type { Command } from "../bus/bus.js";
import type { Step, Wait } from "../bus/steps.js";
import type { Mode } from "./controller.js";

/** Gives what is to stand in the place of one command or wait. */
export type StepEdit = (step: Step, mode: Mode) => Step;

export type WaveformTables = readonly (readonly number[] | Uint8Array)[];

/** @internal */
export interface HostWaveform {
  tableLengths: readonly number[];
  editsFor(mode: Mode, tables: WaveformTables): StepEdit[];
}

/** @internal For a panel whose waveforms lie in a flash chip behind the controller. */
export interface FlashSteps {
  wakeFlash: Step;
  sleepFlash: Step;
}

export const isCommand = (step: Step, code: number): step is Command =>
  Array.isArray(step) && step[0] === code;

export const isWaitFor = (step: Step, code: number): boolean =>
  isCommand((step as Wait).trigger, code);

/**
 * The commands and waits of a sequence, in order. Its functions are called with no job. This is a
 * loop, as a call for each level of nesting would overflow an nRF52's stack.
 */
export function flatten(sequence: Step): Step[] {
  const flat: Step[] = [];
  let waiting = [sequence];
  let step: Step;
  while (waiting.length) {
    step = waiting.shift();
    while (typeof step === "function") step = (step as () => Step)();
    if (Array.isArray(step) && typeof step[0] !== "number") waiting = step.concat(waiting);
    else if (step) flat.push(step);
  }
  return flat;
}
