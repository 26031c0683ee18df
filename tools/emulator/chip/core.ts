import type { Problem } from "../../simulator/index.js";
import type { Cpu } from "../cpu/cpu.js";
import type { Firmware } from "../firmware/firmware.js";
import type { Memory } from "./memory.js";
import type { Timeline } from "./timeline.js";

/** Totals since the board was made. */
export interface Counts {
  /** Interrupts that ended a sleep. */
  wakeUps: number;
  spiBytes: number;
  /** Spent on the bus, and halted for flash. Neither is processor time. */
  spiMs: number;
  flashMs: number;
  flashWords: number;
  flashPages: number;
  advertisements: number;
  connectionEvents: number;
}

export const zeroCounts = (): Counts => ({
  wakeUps: 0,
  spiBytes: 0,
  spiMs: 0,
  flashMs: 0,
  flashWords: 0,
  flashPages: 0,
  advertisements: 0,
  connectionEvents: 0,
});

/** The chip's circumstances. Each can be changed in the middle of a run. */
export interface Conditions {
  supplyVolts: number;
  celsius: number;
}

/** What every part of the chip shares, and what lasts through a reset. */
export interface Core {
  readonly firmware: Firmware;
  readonly cpu: Cpu;
  readonly memory: Memory;
  readonly time: Timeline;
  readonly counts: Counts;
  readonly conditions: Conditions;
  /** A whole number below the limit, from the board's seed. */
  random(limit: number): number;
  report(code: string, message: string, severity?: Problem["severity"]): void;
  /** The chip resets before it runs another block of instructions. */
  requestReset(kind: ResetKind): void;
}

export type ResetKind = "restart" | "power cut";
