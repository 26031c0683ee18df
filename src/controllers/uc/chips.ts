/** The UC8171 and the UC8159. */
import type { Command } from "../../bus/bus.js";
import { Limit, type Step } from "../../bus/steps.js";
import type { Controller, Frame, RowWriter } from "../controller.js";
import { Uc, UcValue } from "./commands.js";

export const powerOn = (): Step => ({ limitMs: Limit.ShortMs, trigger: [Uc.PowerOn] });

export const refresh = (limitMs: number): Step => ({ limitMs, trigger: [Uc.Refresh] });

const powerOff = (): Step => [
  [Uc.BorderAndData, UcValue.FloatingBorder],
  { limitMs: Limit.ShortMs, trigger: [Uc.PowerOff] },
];

/** One of the UC8171's waveform tables, padded with idle groups. */
export const table = (command: Uc, groups: number[]): Command => [
  command,
  groups,
  new Uint8Array(UcValue.TableLength - groups.length),
];

/** A plane is one run of data after one command. */
const planeWriter =
  (commandFor: (plane: number, planeCount: number) => Uc): RowWriter =>
  (frame, bytes, row, plane) => {
    if (row === frame.topRow) frame.bus.sendCommand([commandFor(plane, frame.planeCount)]);
    frame.bus.sendData(bytes);
  };

const writeFirstPlane = /* @__PURE__ */ planeWriter(() => Uc.WritePlane1);

function openWindow(frame: Frame): RowWriter {
  const top = frame.topRow;
  const bottom = frame.endRow - 1;
  const rows = [top >> 8, top, bottom >> 8, bottom];
  frame.bus.sendCommand([Uc.EnterWindow]);
  frame.bus.sendCommand([Uc.Window, 0, frame.panel.width - 1, rows, UcValue.ScanWindow]);
  // By the datasheet the old plane is ignored. With the new picture's inverse in it, each pixel
  // gets the right pulse even if it is not.
  const inverses = new Uint8Array(256).map((_zero, byte) => ~byte);
  return (_frame, bytes, row) => {
    const inverted = new Uint8Array(bytes.length);
    E.mapInPlace(bytes, inverted, inverses);
    writeFirstPlane(frame, inverted, row, 0);
  };
}

export const uc8171: Controller = {
  chipName: "UC8171",
  busyLevel: 0,
  bitsPerPixel: 1,
  openWindow,
  writeRows: /* @__PURE__ */ planeWriter((plane, planeCount) =>
    plane + 1 < planeCount ? Uc.WritePlane1 : Uc.WritePlane2,
  ),
  powerOff,
  sleepCommand: [Uc.DeepSleep, UcValue.CheckCode],
};

export const uc8159: Controller = {
  chipName: "UC8159",
  busyLevel: 0,
  bitsPerPixel: 4,
  writeRows: writeFirstPlane,
  powerOff,
  sleepCommand: [Uc.DeepSleep, UcValue.CheckCode],
};
