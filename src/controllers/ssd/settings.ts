/** The tables are those of the GDEH0213B73's and the WAA0290A2's datasheets. */
import type { Command } from "../../bus/bus.js";
import type { Step } from "../../bus/steps.js";
import type { Mode } from "../controller.js";
import { isCommand, type StepEdit } from "../edits.js";
import type { Method } from "../feature.js";
import {
  celsiusFrom,
  type PhaseRows,
  type Rows,
  type Settings,
  type SettingTables,
} from "../settings.js";
import { Ssd, Stage } from "./commands.js";
import { beforeRefresh, stagesOf } from "./edits.js";
import type { SsdTraits } from "./traits.js";

/** VSH1 and VSH2 have a fine range, and from this level up a coarse one. */
const COARSE_VOLTS = 9;

/** Left out: 25, 35, 130 and 140 Hz, whose rows are missing, illegible or out of order. */
// prettier-ignore
const frameRates = (): number[] => [
  30, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110,
  115, 120, 125, 135, 145, 150, 155, 160, 165, 170, 175, 180, 185, 190, 195, 200,
];

function frameRate(row: number): Step {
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
  return [
    [Ssd.DummyLines, dummyLines[row]],
    [Ssd.LineTime, lineTimes[row]],
  ];
}

function booster(phases: PhaseRows[]): Command {
  const codes: number[] = [];
  let lengths = 0;
  for (const phase of phases) {
    lengths |= phase.lengthRow << (2 * codes.length);
    codes.push(0x84 + (phase.strengthRow << 4) + phase.offTimeRow);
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

function editsForRows(chip: SsdTraits, values: Settings, rows: Rows): StepEdit[] {
  const registers: Step[] = [];
  if (rows.gateVolts !== undefined) {
    registers.push([Ssd.GateVoltage, 2 * (chip.leastGateVolts as number) - 17 + rows.gateVolts]);
  }
  if (rows.sourceVolts !== undefined) {
    const isCoarse = (values.secondSourceVolts as number) >= COARSE_VOLTS;
    const second = (isCoarse ? 0x23 : 0x8e) + (rows.secondSourceVolts as number);
    // A volt is five steps of VSH1, and four of VSL.
    registers.push([
      Ssd.SourceVoltage,
      0x23 + 5 * rows.sourceVolts,
      second,
      0x1a + 4 * rows.sourceVolts,
    ]);
  }
  if (rows.vcomVolts !== undefined) registers.push([Ssd.Vcom, 8 + 4 * rows.vcomVolts]);
  if (rows.frameHz !== undefined) registers.push(frameRate(rows.frameHz));
  if (rows.booster) registers.push(booster(rows.booster));

  const color = values.border;
  const outside = values.celsius;
  const edits: StepEdit[] = [
    (step, mode) => {
      if (color && mode !== "partial" && isCommand(step, Ssd.Border))
        return border(chip, color, mode);
      const stages = outside === undefined ? 0 : stagesOf(step);
      if (!(stages & Stage.ReadTemperature)) return step;
      const celsius = celsiusFrom(outside);
      return [temperature(celsius), [Ssd.UpdateSequence, stages - Stage.ReadTemperature]];
    },
  ];
  if (registers.length) edits.push(beforeRefresh(() => registers));
  return edits;
}

export const ssdSettings: Method<SsdTraits, SettingTables, Settings> = (chip, _panel, values) => {
  const scales: SettingTables["scales"] = {};
  const tables: SettingTables = { scales, editsForRows: editsForRows.bind(chip, chip, values) };
  if (chip.leastGateVolts) {
    // One command sets both source levels, so one that is left out gets its reset value.
    const source = values.sourceVolts ?? 15;
    const second = values.secondSourceVolts ?? 5;
    if (values.sourceVolts !== undefined || values.secondSourceVolts !== undefined) {
      tables.implied = { sourceVolts: source, secondSourceVolts: second };
    }
    scales.gateVolts = [chip.leastGateVolts, 20, 0.5];
    // Only whole volts are in the tables of both polarities.
    scales.sourceVolts = [COARSE_VOLTS, 17, 1];
    scales.secondSourceVolts = second < COARSE_VOLTS ? [2.4, 8.8, 0.1] : [COARSE_VOLTS, 17, 0.2];
    if (!(second <= source))
      scales.secondSourceVolts = { listed: [], advice: "at most sourceVolts" };
    scales.vcomVolts = [-0.2, -3, 0.1];
    tables.offTimes = [2.6, 3.2, 3.9, 4.6, 5.4, 6.3, 7.3, 8.4, 9.8, 11.5, 13.8, 16.5];
    tables.timedPhases = 3;
    tables.takesCelsius = true;
  }
  if (chip.hasFrameRates) scales.frameHz = { listed: frameRates() };
  scales.border = {
    listed: chip.lacksBlackBorder ? ["white", "floating"] : ["white", "black", "floating"],
  };
  return tables;
};
