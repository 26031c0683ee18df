import { expect, onTestFinished } from "vitest";
import { readModule } from "../../tools/build/index.js";
import { createEmulatedDevice } from "../../tools/emulator/index.js";
import type { InkPicture } from "../../tools/image/inks.js";
import { packImage } from "../../tools/image/pack.js";
import type { PanelInfo } from "../../tools/panels.js";
import { createDevice, type DeviceOptions } from "../../tools/simulator/index.js";
import { SIMULATOR_INTO_RAM, type Engine } from "./engines.js";

export const WIRING = "spi: SPI1, cs: D16, dc: D17, rst: D18, busy: D19";

/** A simulated board with the panel's built module in Storage, connected as `display`. */
export async function openDisplay(
  engine: Engine,
  panel: PanelInfo,
  { options = "", ...deviceOptions }: { options?: string } & Partial<DeviceOptions> = {},
) {
  const files = { [panel.name]: await readModule(panel.name), ...deviceOptions.files };
  const setup = { panel: panel.name, ...deviceOptions, files };
  const device = await (engine === "emulator"
    ? createEmulatedDevice(setup)
    : createDevice({ engine, ...setup }));
  onTestFinished(() => device.close());

  const connect = (more = options) =>
    device.run(`${engine === "espruino" ? SIMULATOR_INTO_RAM : ""}
      SPI1.setup({ sck: D15, mosi: D14, baud: 4000000 });
      var display = require("${panel.name}").connect({ ${WIRING}, ${more} });`);
  await connect();

  return {
    device,
    connect,
    async show(picture: InkPicture, mode = "auto") {
      await device.writeFile("label", packImage(picture, panel));
      return device.evaluate(`display.show(require("Storage").read("label"), { mode: "${mode}" })`);
    },
    draw: (body: string, mode = "auto") =>
      device.evaluate(`display.draw(function (g) { ${body} }, { mode: "${mode}" })`),
    /** Draws, and gives the number of times that `paint` was called. */
    async countPaints(body: string, mode = "auto") {
      await device.run("var paints = 0;");
      await this.draw(`paints++; ${body}`, mode);
      return device.evaluate<number>("paints");
    },
    /** Asleep, drive voltage off, and nothing left to wake the processor. */
    expectAtRest() {
      expect(device.panel.driveOn).toBe(false);
      expect(device.panel.asleep).toBe(true);
      expect([device.stats.liveTimers, device.stats.liveWatches]).toEqual([0, 0]);
    },
    expectNoMisuse: () => expect(device.problems).toEqual([]),
  };
}

export type DisplayRig = Awaited<ReturnType<typeof openDisplay>>;
