import type { Command } from "../../bus/bus.js";
import type { Mode } from "../controller.js";
import { isCommand, type HostWaveform, type StepEdit, type WaveformTables } from "../edits.js";
import type { Method } from "../feature.js";
import { Uc } from "./commands.js";
import { beforeRefresh } from "./edits.js";
import type { UcTraits } from "./traits.js";

/** In the first argument of `PanelSetting`. */
const TABLES_FROM_HOST = 0x20;

function editsFor(mode: Mode, tables: WaveformTables): StepEdit[] {
  const commands: Command[] = [];
  for (const table of tables) commands.push([Uc.VcomTable + commands.length, table]);
  const useHostTables: StepEdit = (step, used) =>
    used === mode && isCommand(step, Uc.PanelSetting)
      ? [Uc.PanelSetting, (step[1] as number) | TABLES_FROM_HOST, step.slice(2)]
      : step;
  return [useHostTables, beforeRefresh((used) => used === mode && commands)];
}

export const ucWaveform: Method<UcTraits, HostWaveform> = (chip) =>
  chip.waveformLengths && { tableLengths: chip.waveformLengths, editsFor };
