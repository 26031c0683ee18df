import type { Command } from "../bus/bus.js";
import type { Step, Task } from "../bus/sequence.js";

export type Mode = "full" | "fast" | "partial" | "gray";

export const enum Chip {
  Ssd1675b,
  Ssd1680,
  Il3895,
  Uc8171,
  Uc8159,
}

/** @internal */
export interface Geometry {
  chipType: Chip;
  width: number;
  height: number;
  /** Bytes in one row of controller RAM, padding included. */
  stride: number;
}

/** Takes whole rows of one plane, as controller RAM wants them. It may change the bytes. */
export type Sink = (frame: Frame, bytes: Uint8Array, row: number, plane: number) => void;

/** @internal The rows of a picture that one update sends. */
export interface Frame extends Task {
  panel: Geometry;
  planeCount: number;
  firstRow: number;
  lastRow: number;
  /** Set while the rows are loaded for a partial refresh. */
  isPartial?: boolean;
  /** Gives a plane's rows to `sink`, from the top down: now, or in the steps that it returns. */
  sendPlane(frame: Frame, plane: number, sink: Sink): Step;
}

/** @internal What all the panels on one kind of chip have in common. */
export interface Controller {
  busyLevel: number;
  bitsPerPixel: number;
  /** Follows the hardware reset. */
  afterReset?(frame: Frame): Step;
  /**
   * For a chip whose partial refresh drives one window, with all its rows. The others compare two
   * planes that stay in RAM through deep sleep, so any rows can be sent.
   */
  openWindow?(frame: Frame): Step;
  writeRows: Sink;
  /** For a chip whose refresh leaves the drive voltage on. */
  powerOff?(): Step;
  sleepCommand: Command;
}
