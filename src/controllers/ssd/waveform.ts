import { SETTLE } from "../../bus/steps.js";
import type { HostWaveform } from "../edits.js";
import type { Method } from "../feature.js";
import { Ssd } from "./commands.js";
import { beforeRefresh } from "./edits.js";
import type { SsdTraits } from "./traits.js";

/** Each pass of a refresh takes the next table. */
export const ssdWaveform: Method<SsdTraits, HostWaveform> = (chip) =>
  chip.waveformLengths && {
    tableLengths: chip.waveformLengths,
    editsFor: (mode, tables) => {
      let pass = 0;
      return [
        beforeRefresh(
          (used) =>
            used === mode && [
              [Ssd.Waveform, tables[pass++ % tables.length]],
              chip.isBusyAfterWaveform && SETTLE,
            ],
        ),
      ];
    },
  };
