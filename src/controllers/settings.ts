/** The settings, in physical units, and the tables that a chip has for them. */
import { checkOption } from "../errors.js";
import type { StepEdit } from "./edits.js";

export interface BoosterPhase {
  /** 1 to 8. */
  strength: number;
  /** The switch's least off time, as the datasheet lists it. */
  offTime: number;
  /** 10 to 40. A UC's third phase has no length. */
  ms?: number;
}

export interface Settings {
  gateVolts?: number;
  /** Both polarities. */
  sourceVolts?: number;
  /** The lower source level: VSH2 on an SSD, the red level on a UC. */
  secondSourceVolts?: number;
  /** Negative. */
  vcomVolts?: number;
  frameHz?: number;
  /** The three phases of the booster's soft start. */
  booster?: readonly BoosterPhase[];
  border?: "white" | "black" | "red" | "floating";
  /** From an outside sensor, in degrees Celsius. A function is asked at each update. */
  celsius?: number | (() => number);
}

/** The settings that are one row of one table. */
export type ScaledName = Exclude<keyof Settings, "booster" | "celsius">;

/** @internal */
export interface List {
  listed: readonly unknown[];
  /** For a refusal, in place of the list. */
  advice?: string;
}

/** The values of a table's rows. */
export type Scale = readonly [first: number, last: number, step: number] | List;

/** @internal */
export interface PhaseRows {
  strengthRow: number;
  offTimeRow: number;
  lengthRow: number;
}

/** Where each setting that was given lies in its table. */
export type Rows = Partial<Record<ScaledName, number>> & { booster?: PhaseRows[] };

/**
 * @internal A chip has only the settings that it has tables for. They are data, which the caller
 * looks up in a flat loop: `connect` leaves little of an nRF52's stack.
 */
export interface SettingTables {
  scales: Partial<Record<ScaledName, Scale>>;
  /** Of the booster's phases. */
  offTimes?: readonly number[];
  /** How many of the three phases have a length. */
  timedPhases?: number;
  takesCelsius?: boolean;
  /** Values that stand in for, or go with, those given. */
  implied?: Settings;
  editsForRows(rows: Rows): StepEdit[];
}

/** The temperature now, checked. */
export function celsiusFrom(source: Settings["celsius"]): number {
  const value = typeof source === "function" ? source() : source;
  const isInRange = typeof value === "number" && value >= -55 && value <= 127;
  checkOption(isInRange, "celsius", value, "-55 to 127");
  return value as number;
}
