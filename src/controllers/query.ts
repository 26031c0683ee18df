import { Limit, type Step } from "../bus/steps.js";

/** @internal How one value is read from a chip that is awake. */
export interface Query<Result> {
  /** Goes before the drive voltage comes on. */
  setUp?: Step;
  /** For a read that needs the drive voltage: the steps that bring it up, from a full refresh's. */
  driveOnFrom?(fullRefresh: Step): Step;
  prepare?: Step;
  /** Unset if `prepare` ends with the command. */
  readCommand?: number;
  answerLength: number;
  decode(answer: Uint8Array): Result;
}

/** @internal */
export interface RamRows {
  ramPlane: number;
  firstRow: number;
  rowCount: number;
}

/** A VCOM measurement is set to take 5 s. */
export const VCOM_LIMIT_MS = 15000;

/** A command that may make the controller busy, for up to `limitMs` if that is long. */
export const busyCommand = (command: Step, limitMs?: number): Step => [
  command,
  { pauseMs: Limit.SettleMs, limitMs: limitMs || Limit.ShortMs },
];

/** The lowest bits of a value, as two's complement. */
export const signed = (value: number, bits: number): number =>
  (value << (32 - bits)) >> (32 - bits);
