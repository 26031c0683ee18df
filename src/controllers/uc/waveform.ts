import type { Command } from "../../bus/bus.js";
import { isCommand, type HostWaveform } from "../edits.js";
import type { Method } from "../feature.js";
import { Uc } from "./commands.js";
import { beforeRefresh } from "./edits.js";
import type { UcTraits } from "./traits.js";

/** In the first argument of `PanelSetting`. */
const TABLES_FROM_HOST = 0x20;

export const ucWaveform: Method<UcTraits, HostWaveform> = (chip) =>
  chip.waveformLengths && {
    tableLengths: chip.waveformLengths,
    editsFor: (mode, tables) => [
      (step, used) =>
        used === mode && isCommand(step, Uc.PanelSetting)
          ? [Uc.PanelSetting, (step[1] as number) | TABLES_FROM_HOST, step.slice(2)]
          : step,
      beforeRefresh(
        (used) =>
          used === mode && tables.map((table, index): Command => [Uc.VcomTable + index, table]),
      ),
    ],
  };
