/** From the GDEW0371W7's and the GDEW075Z09's datasheets. */
import { checkOption } from "../../errors.js";
import type { Mode } from "../controller.js";
import type { SettingName, Settings } from "../settings.js";
import { rowOf, stepOf } from "../tables.js";

/** @internal Where the chips' registers differ. */
export interface SettingTables {
  /** Besides those that all have. */
  furtherNames: SettingName[];
  offTimes: number[];
  /** The arguments of `PowerSetting` by position. `false` keeps the panel's value. */
  supplyCodes(values: Settings): (number | false)[];
  vcomCode(volts: number): number;
  frameCode(hz: number): number;
  /** The first argument of `BorderAndData`, with the border's bits replaced. */
  withBorder(argument: number, color: Settings["border"], mode: Mode): number;
}

const uc8171Tables = (): SettingTables => ({
  furtherNames: ["sourceVolts", "celsius"],
  offTimes: [0.27, 0.34, 0.4, 0.54, 0.8, 1.54, 3.34, 6.58],
  supplyCodes: (values) => {
    const source =
      values.sourceVolts !== undefined && stepOf("sourceVolts", values.sourceVolts, 2.4, 15, 0.2);
    const gate =
      values.gateVolts !== undefined &&
      rowOf("gateVolts", values.gateVolts, [9, 10, 11, 12, 17, 18, 19, 20]);
    const red =
      values.secondSourceVolts !== undefined &&
      stepOf("secondSourceVolts", values.secondSourceVolts, 2.4, 15, 0.2);
    return [false, gate, source, source, red];
  },
  vcomCode: (volts) => stepOf("vcomVolts", volts, -0.1, -3, 0.05),
  frameCode: (hz) => (hz === 200 ? 15 : stepOf("frameHz", hz, 10, 150, 10)),
  // The border follows one of the pixels' tables, and those mean other things in grey.
  withBorder: (argument, color, mode) => {
    const row = rowOf("border", color, ["white", "black", "floating"]);
    return (argument & 0x0f) | (mode === "gray" ? [0x30, 0x00, 0x80] : [0x20, 0x10, 0x80])[row];
  },
});

/** The rate is 200 Hz x M / 7 N, to the nearest hertz. Below 8 Hz the datasheet's rows are muddled. */
function uc8159FrameCode(hz: number): number {
  let found = 0;
  for (let m = 1; m <= 7; m++) {
    for (let n = 1; n <= 7; n++) if (Math.round((200 * m) / (7 * n)) === hz) found = (m << 3) | n;
  }
  checkOption(
    found && hz >= 8,
    "frameHz",
    hz,
    "a rate in the datasheet's table, such as 50 or 100",
  );
  return found;
}

const uc8159Tables = (): SettingTables => ({
  furtherNames: [],
  offTimes: [0.26, 0.31, 0.36, 0.52, 0.77, 1.61, 3.43, 6.77],
  supplyCodes: (values) => {
    const red =
      values.secondSourceVolts !== undefined &&
      stepOf("secondSourceVolts", values.secondSourceVolts, 3, 15, 0.2);
    const gate = values.gateVolts !== undefined && stepOf("gateVolts", values.gateVolts, 20, 17, 1);
    return [false, gate, red, red];
  },
  vcomCode: (volts) => 2 + stepOf("vcomVolts", volts, -0.1, -4, 0.05),
  frameCode: uc8159FrameCode,
  withBorder: (argument, color) => {
    const row = rowOf("border", color, ["white", "black", "red", "floating"]);
    return (argument & 0x1f) | [0x60, 0x00, 0x80, 0xe0][row];
  },
});

/** They are apart from a chip's traits, so that only `settings` carries them. */
export function settingTables(chipName: string): SettingTables | undefined {
  switch (chipName) {
    case "UC8171":
      return uc8171Tables();
    case "UC8159":
      return uc8159Tables();
  }
}
