import { describe, onTestFinished } from "vitest";
import {
  createEmulatedDevice,
  whyNoEmulator,
  type EmulatedDevice,
  type EmulatorOptions,
} from "../../tools/emulator/index.js";

export const describeOnEmulator = describe.skipIf(whyNoEmulator());

export const SET_UP_SPI = "SPI1.setup({ sck: D15, mosi: D14, baud: 4000000 });";

/** A board that is closed when the current test ends. */
export async function openDevice(options: Partial<EmulatorOptions> = {}) {
  const device = await createEmulatedDevice({ panel: "WAA0290A2", ...options });
  onTestFinished(() => device.close());
  return device;
}

export const problemCodes = (device: EmulatedDevice) => device.problems.map(({ code }) => code);

export async function readText(device: EmulatedDevice, name: string) {
  const bytes = await device.readFile(name);
  return bytes && Buffer.from(bytes).toString("latin1");
}
