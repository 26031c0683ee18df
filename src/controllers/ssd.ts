import { Line, sendCommand, write } from "../bus/bus.js";
import { Limit } from "../bus/busy.js";
import { settle, type Step } from "../bus/sequence.js";
import { Chip, type Controller, type Frame, type Geometry } from "./controller.js";
import { Entry, Sleep, Ssd, Stage } from "./ssd-commands.js";

/** Runs some stages of the chip's update sequence. */
export const activate = (stages: Stage, limitMs?: number): Step => [
  [Ssd.UpdateSequence, stages],
  { limitMs: limitMs || Limit.ShortMs, trigger: [Ssd.Activate] },
];

/** Two bytes, low first. The IL3895 takes one, and its gates run from the bottom of the glass up. */
const address = (panel: Geometry, row: number): number[] =>
  panel.chipType === Chip.Il3895 ? [panel.height - 1 - row] : [row, row >> 8];

function writeRam(frame: Frame, bytes: Uint8Array, row: number, ram: Ssd): void {
  // After whole rows, the column counter is back at 0 by itself.
  if (row === frame.firstRow) sendCommand(frame, [Ssd.Column, 0]);
  sendCommand(frame, [Ssd.Row, address(frame.panel, row)]);
  sendCommand(frame, [ram]);
  write(frame, Line.Data, bytes);
}

/** The SSD1675B, the SSD1680 and the IL3895's relatives. */
export const ssd: Controller = {
  busyLevel: 1,
  bitsPerPixel: 1,
  afterReset: (frame) => [
    [Ssd.SoftwareReset],
    settle,
    [Ssd.DataEntry, frame.panel.chipType === Chip.Il3895 ? Entry.RowsUp : Entry.RowsDown],
    [Ssd.ColumnWindow, 0, frame.panel.stride - 1],
    [Ssd.RowWindow, address(frame.panel, 0), address(frame.panel, frame.panel.height - 1)],
  ],
  writeRows: (frame, bytes, row, plane) => {
    if (!plane) writeRam(frame, bytes, row, Ssd.WriteNewPlane);
    // A black and white picture goes into both, as the base for the next partial refresh.
    if (plane + 1 === frame.planeCount && !frame.isPartial) {
      writeRam(frame, bytes, row, Ssd.WriteOldPlane);
    }
  },
  sleepCommand: [Ssd.DeepSleep, Sleep.KeepRam],
};
