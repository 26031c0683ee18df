import { describe, expect, test } from "vitest";
import { findBoard } from "../../tools/boards.js";
import { findPanel } from "../../tools/panels.js";
import { findBattery, spentAt } from "../../tools/power/batteries.js";
import { lifeOf } from "../../tools/power/life.js";
import { lifetime } from "../../tools/power/units.js";
import { NO_AMOUNTS } from "../../tools/power/usage.js";

function hardware(boardName: string, battery: string) {
  const board = findBoard(boardName);
  return { board, panel: findPanel("WAA0290A2"), battery: findBattery(battery, board) };
}

const microcoulombs = ({ drains }: ReturnType<typeof lifeOf>) =>
  Object.fromEntries(drains.map(({ name, mAhPerDay }) => [name, Math.round(mAhPerDay * 3.6e6)]));

const DAY = {
  ...NO_AMOUNTS,
  panelDrivingSeconds: 10,
  panelAwakeSeconds: 90,
  panelAsleepSeconds: 86_300,
  connections: 4,
  connectedSeconds: 12,
  processorSeconds: 15.75,
  connectedProcessorSeconds: 7.875,
  spiBytes: 125_000,
  flashBytesWritten: 8000,
  flashBytesErased: 8192,
  advertising: [{ intervalMs: 4000, dBm: 0, bytes: 27, seconds: 86_000 }],
};

describe("by hand", () => {
  test("an nRF52's day", () => {
    const life = lifeOf(DAY, hardware("mdbt42q", "CR2450"), 2.4);
    expect(microcoulombs(life)).toEqual({
      "Board asleep": 432_000, // 5 µA x 86,400 s
      Advertising: 666_608, // 21,500 x (75 µA x 0.375 s + 10 bytes x 24 µs x 12 mA)
      Connected: 25_088, // (12 + 7.875 + 4 x 2) s x 900 µA
      "Running JavaScript": 128_000, // (15.75 + 0.25) s x 8 mA
      "Writing flash": 10_553, // (2,000 x 0.35 + 2 x 89.7) ms x 12 mA
      "Panel asleep": 431_500,
      "Panel awake": 1800,
      "Panel refreshing": 30_000,
      "Self-discharge": 81_314, // 8.25 mAh a year
    });
    // 2.4 V under 8 mA is 2.64 V at rest: a fifth of the way from 170/240 spent to all of it.
    expect(life.usableMah).toBeCloseTo(421.67, 2);
    // 1,518,000 mC over 1,806.863 mC a day.
    expect(life.days).toBeCloseTo(840.13, 2);
    expect(life.averageMicroamps).toBeCloseTo(20.913, 3);
  });

  test("an nRF52's wired console", () => {
    const life = lifeOf({ ...DAY, uartSeconds: 60 }, hardware("mdbt42q", "CR2450"), 2.4);
    expect(microcoulombs(life)["Wired console"]).toBe(60_000); // 60 s x 1 mA
  });

  test("an ESP32's day", () => {
    const advertising = [{ intervalMs: 30, dBm: 0, bytes: 29, seconds: 400 }];
    const day = { ...NO_AMOUNTS, boots: 100, advertising };
    const life = lifeOf(day, hardware("esp32", "LiPo"));
    expect(microcoulombs(life)).toEqual({
      "Board awake": 45_000_000, // (400 + 100) s x 90 mA
      "Board asleep": 859_000,
      "Self-discharge": 3_548_255, // 360 mAh a year
    });
    expect(life.days).toBeCloseTo(65.58, 2);
  });
});

test("a higher cut-off leaves more in the cell, and with none the panel's limit counts", () => {
  const usable = [2.7, 2.4, 2.1, undefined].map(
    (volts) => lifeOf(DAY, hardware("mdbt42q", "CR2450"), volts).usableMah,
  );
  expect(usable[0]).toBeLessThan(usable[1]);
  expect(usable[1]).toBeLessThan(usable[2]);
  expect(usable[2]).toBe(usable[3]);
});

test("a cell gives nothing above its first voltage, and all below its last", () => {
  const { chemistry } = hardware("mdbt42q", "2xAA").battery;
  expect([3.2, 2.75, 1].map((volts) => spentAt(chemistry, volts, 0))).toEqual([0, 0.25, 1]);
});

test("life grows with capacity, but self-discharge bounds it", () => {
  const years = ["CR2032", "CR2450", "CR2477", "5000mAh", "1000000mAh"].map(
    (name) => lifeOf(DAY, hardware("mdbt42q", name), 2.4).years,
  );
  years.slice(1).forEach((next, index) => expect(next).toBeGreaterThan(years[index]));
  expect(years[4]).toBeLessThan(1 / 0.015);
});

test.each([
  ["cr2032", "mdbt42q", "CR2032", 220],
  ["2450", "mdbt42q", "CR2450", 550],
  ["AA", "mdbt42q", "2xAA", 2400],
  ["2450 mAh", "mdbt42q", "3 V lithium cell", 2450],
  ["1200", "esp32", "LiPo", 1200],
  ["1,200 mAh", "esp32", "LiPo", 1200],
  ["2025mAh", "esp32", "LiPo", 2025],
  ["CR2450:620mAh", "esp32", "CR2450", 620],
])("%s on %s is a %s of %d mAh", (text, board, name, mAh) => {
  expect(hardware(board, text).battery).toMatchObject({ name, mAh });
});

test.each([
  ["CR2540", "Did you mean CR2450?"],
  ["LiPi:100mAh", "Did you mean LiPo?"],
  ["0mAh", "above 0"],
  ["-5", "above 0"],
  ["1,2mAh", "such as 1200mAh"],
  ["2025", "looks like a coin cell"],
])("%s is refused", (text, message) => {
  expect(() => hardware("mdbt42q", text)).toThrow(message);
});

test("a life is rounded down", () => {
  expect([2.99 * 365.25, 45.9, 0.5].map(lifetime)).toEqual(["2.9 years", "45 days", "12 hours"]);
});
