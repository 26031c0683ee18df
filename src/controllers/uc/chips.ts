/** The UC8171 and the UC8159. */
import type { Command } from "../../bus/bus.js";
import { Limit, type Step } from "../../bus/steps.js";
import type { Bytes } from "../../espruino.js";
import type { Controller, Frame, RowWriter } from "../controller.js";
import { Uc, UcValue } from "./commands.js";

export const powerOn = (): Step => ({ limitMs: Limit.ShortMs, trigger: [Uc.PowerOn] });

export const refresh = (limitMs: number): Step => ({ limitMs, trigger: [Uc.Refresh] });

const powerOff = (): Step => [
  [Uc.BorderAndData, UcValue.FloatingBorder],
  { limitMs: Limit.ShortMs, trigger: [Uc.PowerOff] },
];

/** One of the UC8171's waveform tables, padded with idle groups. */
export const table = (command: Uc, groups: Bytes): Command => [
  command,
  groups,
  new Uint8Array(UcValue.TableLength - E.toUint8Array(groups).length),
];

/** A plane is one run of data after one command. */
function writePlane(frame: Frame, bytes: Uint8Array, row: number, command: Uc): void {
  if (row === frame.topRow) frame.bus.sendCommand([command]);
  frame.bus.sendData(bytes);
}

function openWindow(frame: Frame): RowWriter {
  const top = frame.topRow;
  const bottom = frame.endRow - 1;
  frame.bus.sendCommand([Uc.EnterWindow]);
  // prettier-ignore
  frame.bus.sendCommand([Uc.Window, 0, frame.panel.width - 1, top >> 8, top, bottom >> 8, bottom, UcValue.ScanWindow]);
  // By the datasheet the old plane is ignored. With the new picture's inverse in it, each pixel
  // gets the right pulse even if it is not.
  const inverses = new Uint8Array(256).map((_zero, byte) => ~byte);
  return (_frame, bytes, row) => {
    // There and back again, as the heap may have no room for a copy.
    E.mapInPlace(bytes, bytes, inverses);
    writePlane(frame, bytes, row, Uc.WritePlane1);
    E.mapInPlace(bytes, bytes, inverses);
  };
}

export const uc8171: Controller = {
  chipName: "UC8171",
  busyLevel: 0,
  bitsPerPixel: 1,
  openWindow,
  writeRows: (frame, bytes, row, plane) =>
    writePlane(frame, bytes, row, plane + 1 < frame.planeCount ? Uc.WritePlane1 : Uc.WritePlane2),
  powerOff,
  sleepCommand: [Uc.DeepSleep, UcValue.CheckCode],
};

export const uc8159: Controller = {
  chipName: "UC8159",
  busyLevel: 0,
  bitsPerPixel: 4,
  writeRows: (frame, bytes, row) => writePlane(frame, bytes, row, Uc.WritePlane1),
  powerOff,
  sleepCommand: [Uc.DeepSleep, UcValue.CheckCode],
};
