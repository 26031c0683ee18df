import type { Command } from "../../bus/bus.js";
import type { Step } from "../../bus/steps.js";
import { isCommand, type StepEdit } from "../edits.js";
import type { Method } from "../feature.js";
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
import { rowOf } from "../tables.js";
import { Uc, Uc8171 } from "./commands.js";
import { beforeRefresh } from "./edits.js";
import { settingTables } from "./setting-tables.js";
import type { UcTraits } from "./traits.js";

/** For `Cascade`: take the temperature from `ForceTemperature`. */
const FORCED_TEMPERATURE = 0x02;

function booster(phases: readonly BoosterPhase[], offTimes: number[]): Command {
  const codes: number[] = [];
  checkPhases(phases);
  for (const phase of phases) {
    // The third phase has no length.
    const length = codes.length < 2 ? lengthCode(phase) : 0;
    const strength = strengthCode(phase);
    const offTime = rowOf("offTime", phase.offTime, offTimes);
    codes.push((length << 6) | (strength << 3) | offTime);
  }
  return [Uc.Booster, codes];
}

export const ucSettings: Method<UcTraits, StepEdit[], Settings> = (_chip, panel, values) => {
  const tables = settingTables(panel.controller.chipName);
  if (!tables) return;
  const names: SettingName[] = [
    "gateVolts",
    "secondSourceVolts",
    "vcomVolts",
    "frameHz",
    "booster",
    "border",
  ];
  checkNames(panel, values, names.concat(tables.furtherNames));
  const color = values.border;
  const supplies = tables.supplyCodes(values);
  const softStart = values.booster && booster(values.booster, tables.offTimes);
  const hasCelsius = checkCelsius(values.celsius);
  const vcom = values.vcomVolts !== undefined && tables.vcomCode(values.vcomVolts);
  const rate = values.frameHz !== undefined && tables.frameCode(values.frameHz);
  const registers: Step = [
    vcom !== false && [Uc.Vcom, vcom],
    rate !== false && [Uc.FrameRate, rate],
  ];
  if (color) tables.withBorder(0, color, "full");

  // The supplies and the temperature count from power-on, so they take the panel's own places.
  const inPlace: StepEdit = (step, mode) => {
    if (isCommand(step, Uc.Booster)) return softStart || step;
    if (color && mode !== "partial" && isCommand(step, Uc.BorderAndData)) {
      return [
        Uc.BorderAndData,
        tables.withBorder(step[1] as number, color, mode),
        (step as Command).slice(2),
      ];
    }
    if (!isCommand(step, Uc.PowerSetting)) return step;
    const power = (step as Command).slice(1);
    supplies.forEach((code, index) => code === false || (power[index] = code));
    const celsius = hasCelsius && celsiusFrom(values.celsius);
    return [
      [Uc.PowerSetting, power],
      celsius !== false && [
        [Uc8171.Cascade, FORCED_TEMPERATURE],
        [Uc8171.ForceTemperature, Math.round(celsius)],
      ],
    ];
  };
  return [inPlace, beforeRefresh(() => registers)];
};
