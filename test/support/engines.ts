import { describe } from "vitest";
import { whyNoEmulator } from "../../tools/emulator/index.js";
import type { EngineName } from "../../tools/simulator/index.js";

export const hasEspruino = Boolean(process.env.ESPRUINO);

/**
 * The Linux build opens its flash file anew for every 16 bytes of code, which is most of the time
 * of a simulated pin write. This copies the simulator's functions into RAM, where the heap is not a
 * board's. Modules still run from Storage.
 */
export const SIMULATOR_INTO_RAM = `if (process.memory().blocksize > 13) {
  [global, SPI.prototype].forEach(function (owner) {
    Object.keys(owner).forEach(function (name) {
      var source = typeof owner[name] == "function" && "" + owner[name];
      if (source && /\\$[HIO]/.test(source)) owner[name] = global.eval("(" + source + ")");
    });
  });
}`;

/** Runs a suite on the stand-in and on the real interpreter, which is skipped without ESPRUINO. */
export function describeOnEngines(title: string, suite: (engine: EngineName) => void): void {
  describe(`${title} (node)`, () => suite("node"));
  describe.skipIf(!hasEspruino)(`${title} (espruino)`, () => suite("espruino"));
}

export type Engine = EngineName | "emulator";

/** The engines that have an nRF52's limits: the stand-in, and the emulator if there is firmware for it. */
export function describeOnChips(title: string, suite: (engine: Engine) => void): void {
  describe(`${title} (node)`, () => suite("node"));
  describe.skipIf(whyNoEmulator())(`${title} (emulator)`, () => suite("emulator"));
}

export function describeOnAllEngines(title: string, suite: (engine: Engine) => void): void {
  describeOnChips(title, suite);
  describe.skipIf(!hasEspruino)(`${title} (espruino)`, () => suite("espruino"));
}
