import { Line, sendCommand, write, type Command } from "../bus/bus.js";
import { Limit } from "../bus/busy.js";
import type { Step } from "../bus/sequence.js";
import type { Controller, Frame } from "./controller.js";
import { Uc, UcValue } from "./uc-commands.js";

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
function writeRam(frame: Frame, bytes: Uint8Array, row: number, ram: Uc): void {
  if (row === frame.firstRow) sendCommand(frame, [ram]);
  write(frame, Line.Data, bytes);
}

/** Deep sleep loses the old picture, so a partial refresh drives every pixel of a window. */
function openWindow(frame: Frame): Step {
  const top = frame.firstRow;
  const bottom = frame.lastRow;
  const inverses = new Uint8Array(256).map((_zero, byte) => ~byte);
  sendCommand(frame, [Uc.EnterWindow]);
  sendCommand(frame, [
    Uc.Window,
    0,
    frame.panel.width - 1,
    top >> 8,
    top,
    bottom >> 8,
    bottom,
    UcValue.ScanWindow,
  ]);
  // By the datasheet the old plane is ignored. With the new picture's inverse in it, each pixel
  // gets the right pulse even if it is not.
  return frame.sendPlane(frame, 0, (_frame, bytes, row) => {
    E.mapInPlace(bytes, bytes, inverses);
    writeRam(frame, bytes, row, Uc.WritePlane1);
  });
}

export const uc8171: Controller = {
  busyLevel: 0,
  bitsPerPixel: 1,
  openWindow,
  writeRows: (frame, bytes, row, plane) =>
    writeRam(frame, bytes, row, plane + 1 < frame.planeCount ? Uc.WritePlane1 : Uc.WritePlane2),
  powerOff,
  sleepCommand: [Uc.DeepSleep, UcValue.CheckCode],
};

export const uc8159: Controller = {
  busyLevel: 0,
  bitsPerPixel: 4,
  writeRows: (frame, bytes, row) => writeRam(frame, bytes, row, Uc.WritePlane1),
  powerOff,
  sleepCommand: [Uc.DeepSleep, UcValue.CheckCode],
};
