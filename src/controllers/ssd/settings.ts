/** The tables are those of the GDEH0213B73's and the WAA0290A2's datasheets. */
import type { Command } from "../../bus/bus.js";
import type { Step } from "../../bus/steps.js";
import { checkOption } from "../../errors.js";
import type { Mode } from "../controller.js";
import { isCommand, type StepEdit } from "../edits.js";
import type { FeaturePanel } from "../feature.js";
import {
  celsiusFrom,
  checkCelsius,
  checkNames,
  checkPhases,
  lengthCode,
  strengthCode,
  type BoosterPhase,
  type SettingName,
  type Settings,
} from "../settings.js";
import { rowOf, stepOf } from "../tables.js";
import { Ssd, Stage } from "./commands.js";
import { beforeRefresh, stagesOf } from "./edits.js";
import type { SsdTraits } from "./traits.js";

/** VSH1 and VSH2 have a fine range and a coarse one. */
const highLevel = (name: string, volts: number): number =>
  volts < 9 ? 0x8e + stepOf(name, volts, 2.4, 8.8, 0.1) : 0x23 + stepOf(name, volts, 9, 17, 0.2);

/** Only whole volts are in the tables of both polarities. Unset levels get their reset values. */
function sourceVoltage(volts: number, secondVolts: number): Command {
  const low = 0x1a + 4 * stepOf("sourceVolts", volts, 9, 17, 1);
  checkOption(secondVolts <= volts, "secondSourceVolts", secondVolts, "at most sourceVolts");
  return [
    Ssd.SourceVoltage,
    highLevel("sourceVolts", volts),
    highLevel("secondSourceVolts", secondVolts),
    low,
  ];
}

/** Left out: 25, 35, 130 and 140 Hz, whose rows are missing, illegible or out of order. */
function frameRate(hz: number): Command[] {
  // prettier-ignore
  const rates = [
    30, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110,
    115, 120, 125, 135, 145, 150, 155, 160, 165, 170, 175, 180, 185, 190, 195, 200,
  ];
  // prettier-ignore
  const dummyLines = [
    0x46, 0x48, 0x28, 0x0f, 0x37, 0x21, 0x0e, 0x22, 0x11, 0x03, 0x17, 0x0a, 0x26, 0x1a, 0x0e, 0x04,
    0x1d, 0x13, 0x0a, 0x22, 0x11, 0x0a, 0x03, 0x1c, 0x15, 0x0e, 0x07, 0x01, 0x21, 0x1b, 0x15, 0x0f,
  ];
  // prettier-ignore
  const lineTimes = [
    13, 12, 12, 12, 11, 11, 11, 10, 10, 10, 9, 9, 8, 8, 8, 8,
    7, 7, 7, 6, 6, 6, 6, 5, 5, 5, 5, 5, 4, 4, 4, 4,
  ];
  const row = rowOf("frameHz", hz, rates);
  return [
    [Ssd.DummyLines, dummyLines[row]],
    [Ssd.LineTime, lineTimes[row]],
  ];
}

function booster(phases: readonly BoosterPhase[]): Command {
  const offTimes = [2.6, 3.2, 3.9, 4.6, 5.4, 6.3, 7.3, 8.4, 9.8, 11.5, 13.8, 16.5];
  const codes: number[] = [];
  let lengths = 0;
  checkPhases(phases);
  for (const phase of phases) {
    const strength = strengthCode(phase);
    const offTime = rowOf("offTime", phase.offTime, offTimes);
    codes.push(0x84 + (strength << 4) + offTime);
  }
  for (let index = 0; index < phases.length; index++) {
    const length = lengthCode(phases[index]);
    lengths |= length << (2 * index);
  }
  return [Ssd.Booster, codes, lengths];
}

/** The border follows a row of the waveform, and the grey waveform has its rows in another order. */
function border(chip: SsdTraits, color: Settings["border"], mode: Mode): Command {
  if (color === "floating") return [Ssd.Border, chip.floatingBorder];
  const row = mode === "gray" ? (color === "white" ? 0 : 3) : color === "white" ? 1 : 0;
  return [Ssd.Border, chip.drivenBorder + row];
}

/** Sixteenths of a degree, in 12 bits, left-aligned. */
function temperature(celsius: number): Command {
  const sixteenths = Math.round(celsius * 16);
  return [Ssd.WriteTemperature, sixteenths >> 4, sixteenths << 4];
}

function settingNames(chip: SsdTraits): SettingName[] {
  const names: SettingName[] = ["border"];
  if (chip.leastGateVolts) {
    names.push("gateVolts", "sourceVolts", "secondSourceVolts", "vcomVolts", "booster", "celsius");
  }
  if (chip.hasFrameRates) names.push("frameHz");
  return names;
}

export function ssdSettings(chip: SsdTraits, panel: FeaturePanel, values: Settings): StepEdit[] {
  const color = values.border;
  let gate: Step, source: Step, vcom: Step, rate: Step, softStart: Step;
  checkNames(panel, values, settingNames(chip));

  if (values.gateVolts !== undefined) {
    const least = chip.leastGateVolts as number;
    const row = stepOf("gateVolts", values.gateVolts, least, 20, 0.5);
    gate = [Ssd.GateVoltage, 2 * least - 17 + row];
  }
  if (values.sourceVolts !== undefined || values.secondSourceVolts !== undefined) {
    source = sourceVoltage(values.sourceVolts ?? 15, values.secondSourceVolts ?? 5);
  }
  if (values.vcomVolts !== undefined) {
    const row = stepOf("vcomVolts", values.vcomVolts, -0.2, -3, 0.1);
    vcom = [Ssd.Vcom, 8 + 4 * row];
  }
  if (values.frameHz !== undefined) rate = frameRate(values.frameHz);
  if (values.booster) softStart = booster(values.booster);
  if (color) {
    rowOf(
      "border",
      color,
      chip.lacksBlackBorder ? ["white", "floating"] : ["white", "black", "floating"],
    );
  }
  const hasCelsius = checkCelsius(values.celsius);

  const inPlace: StepEdit = (step, mode) => {
    if (color && mode !== "partial" && isCommand(step, Ssd.Border))
      return border(chip, color, mode);
    const stages = hasCelsius ? stagesOf(step) : 0;
    if (!(stages & Stage.ReadTemperature)) return step;
    const celsius = celsiusFrom(values.celsius);
    return [temperature(celsius), [Ssd.UpdateSequence, stages - Stage.ReadTemperature]];
  };
  const registers = [gate, source, vcom, rate, softStart];
  return registers.some(Boolean) ? [inPlace, beforeRefresh(() => registers)] : [inPlace];
}
