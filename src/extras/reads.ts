/** What the panels can report. Each read waits its turn, wakes the panel and puts it back to sleep. */
import {
  CRC,
  GLASS_CHECK,
  HIGH_VOLTAGE_TEST,
  RAM,
  REVISION,
  STATUS,
  SUPPLY_TEST,
  TEMPERATURE,
  USER_ID,
  VCOM,
} from "../controllers/features.js";
import type { Display } from "../display/connect.js";
import { ask } from "./ask.js";

/** The controller's own sensor, in degrees Celsius. */
export const readTemperature = (display: Display): Promise<number> =>
  ask(display.connection, TEMPERATURE);

/** Whether the supply is below `volts` with the booster running. */
export const isSupplyLow = (display: Display, volts?: number): Promise<boolean> =>
  ask(display.connection, SUPPLY_TEST, volts === undefined ? 2.5 : volts);

/** The status byte of the idle controller. */
export const readStatus = (display: Display): Promise<number> => ask(display.connection, STATUS);

/** Whether the booster reaches the drive voltage. */
export const isHighVoltageReady = (display: Display): Promise<boolean> =>
  ask(display.connection, HIGH_VOLTAGE_TEST);

export const isGlassBroken = (display: Display): Promise<boolean> =>
  ask(display.connection, GLASS_CHECK);

/** The waveform's and the chip's revision on a UC; the waveform's version on an SSD. */
export const readRevision = (display: Display): Promise<Uint8Array> =>
  ask(display.connection, REVISION);

/** The ten bytes that the maker put in OTP. */
export const readUserId = (display: Display): Promise<Uint8Array> =>
  ask(display.connection, USER_ID);

/** Rows of RAM: plane 0 is the new picture, plane 1 the old. */
export const readRam = (
  display: Display,
  plane: 0 | 1,
  row: number,
  rows: number,
): Promise<Uint8Array> =>
  ask(display.connection, RAM, { ramPlane: plane, firstRow: row, rowCount: rows });

/** The controller's CRC: of its OTP, says the SSD1675B's datasheet. The method is unpublished. */
export const readCrc = (display: Display): Promise<number> => ask(display.connection, CRC);

/** The VCOM that suits this glass, in volts. Takes 5 s with the drive voltage on. */
export const measureVcom = (display: Display): Promise<number> => ask(display.connection, VCOM);
