/** The SSD1675B, the SSD1680 and the IL3895's relatives. */
import { Limit, SETTLE, type Step } from "../../bus/steps.js";
import type { Controller, Frame, Geometry } from "../controller.js";
import { Entry, Sleep, Ssd, Stage } from "./commands.js";

/** Runs some stages of the chip's update sequence. */
export const activate = (stages: Stage, limitMs?: number): Step => [
  [Ssd.UpdateSequence, stages],
  { limitMs: limitMs || Limit.ShortMs, trigger: [Ssd.Activate] },
];

/** The bytes that name a row of the picture in RAM. */
type RowAddress = (row: number, panel: Geometry) => number[];

function writeRam(frame: Frame, bytes: Uint8Array, row: number, address: number[], ram: Ssd): void {
  const sendCommand = frame.bus.sendCommand;
  // After whole rows, the column counter is back at 0 by itself.
  if (row === frame.topRow) sendCommand([Ssd.Column, 0]);
  sendCommand([Ssd.Row, address]);
  sendCommand([ram]);
  frame.bus.sendData(bytes);
}

const ssdChip = (chipName: string, entry: Entry, addressOf: RowAddress): Controller => ({
  chipName,
  busyLevel: 1,
  bitsPerPixel: 1,
  afterReset: (panel) => [
    [Ssd.SoftwareReset],
    SETTLE,
    [Ssd.DataEntry, entry],
    [Ssd.ColumnWindow, 0, panel.stride - 1],
    [Ssd.RowWindow, addressOf(0, panel), addressOf(panel.height - 1, panel)],
  ],
  writeRows: (frame, bytes, row, plane) => {
    const address = addressOf(row, frame.panel);
    if (!plane) writeRam(frame, bytes, row, address, Ssd.WriteNewPlane);
    // A black and white picture goes into both, as the base for the next partial refresh.
    if (plane + 1 === frame.planeCount && !frame.isPartial) {
      writeRam(frame, bytes, row, address, Ssd.WriteOldPlane);
    }
  },
  sleepCommand: [Ssd.DeepSleep, Sleep.KeepRam],
});

const lowByteFirst: RowAddress = (row) => [row, row >> 8];

export const ssd1675b = /* @__PURE__ */ ssdChip("SSD1675B", Entry.RowsDown, lowByteFirst);

export const ssd1680 = /* @__PURE__ */ ssdChip("SSD1680", Entry.RowsDown, lowByteFirst);

/** Its rows take one byte, and its gates run from the bottom of the glass up. */
export const il3895 = /* @__PURE__ */ ssdChip("IL3895", Entry.RowsUp, (row, panel) => [
  panel.height - 1 - row,
]);
