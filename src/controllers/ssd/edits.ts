import type { Step } from "../../bus/steps.js";
import type { Mode } from "../controller.js";
import { isCommand, type StepEdit } from "../edits.js";
import { activate } from "./chips.js";
import { Ssd, Stage } from "./commands.js";

/** The stages that a step selects, or 0 for any other step. */
export const stagesOf = (step: Step): number =>
  isCommand(step, Ssd.UpdateSequence) ? (step[1] as number) : 0;

/** Sends registers at the last moment before each refresh, so that they overrule the panel's own. */
export const beforeRefresh =
  (registersFor: (mode: Mode) => Step): StepEdit =>
  (step, mode) => {
    const stages = stagesOf(step);
    const registers = stages & Stage.Drive && registersFor(mode);
    if (!registers) return step;
    // Loading from OTP overwrites the waveform and its voltages, so it is done first, by itself.
    const loading = stages & (Stage.ReadTemperature | Stage.LoadWaveform);
    return [
      !!loading && activate(Stage.Load | loading | (stages & Stage.Differential)),
      registers,
      [Ssd.UpdateSequence, stages - loading],
    ];
  };
