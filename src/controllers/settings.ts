/** The settings, in physical units, and what the families check alike. */
import { checkOption } from "../errors.js";
import { refuse, type FeaturePanel } from "./feature.js";
import { stepOf } from "./tables.js";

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

export type SettingName = keyof Settings;

/** Refuses the settings that are not among `names`. */
export function checkNames(panel: FeaturePanel, values: Settings, names: SettingName[]): void {
  for (const name of Object.keys(values)) {
    if (!names.includes(name as SettingName)) refuse(panel, "setting " + name);
  }
}

/** The temperature now, checked. */
export function celsiusFrom(source: Settings["celsius"]): number {
  const value = typeof source === "function" ? source() : source;
  const isInRange = typeof value === "number" && value >= -55 && value <= 127;
  checkOption(isInRange, "celsius", value, "-55 to 127");
  return value as number;
}

/** Whether there is an outside temperature. A fixed one is checked at once. */
export function checkCelsius(source: Settings["celsius"]): boolean {
  if (source !== undefined && typeof source !== "function") celsiusFrom(source);
  return source !== undefined;
}

export function checkPhases(phases: readonly BoosterPhase[]): void {
  const valid = Array.isArray(phases) && phases.length === 3 && phases.every(Boolean);
  checkOption(valid, "booster", JSON.stringify(phases), "three of {strength, offTime, ms}");
}

export const strengthCode = (phase: BoosterPhase): number =>
  stepOf("strength", phase.strength, 1, 8, 1);

export const lengthCode = (phase: BoosterPhase): number =>
  stepOf("ms", phase.ms === undefined ? 10 : phase.ms, 10, 40, 10);
