import { onTestFinished } from "vitest";
import {
  createDevice,
  type DeviceOptions,
  type EngineName,
} from "../../../tools/simulator/index.js";

/** A device that is closed when the test ends. It has an nRF52's limits only if they are asked for. */
export async function deviceOn(engine: EngineName, options: Partial<DeviceOptions> = {}) {
  const device = await createDevice({ panel: "WAA0290A2", engine, limits: false, ...options });
  onTestFinished(() => device.close());
  return device;
}

/** Device code for the default wiring: `command(code, data)` sends to the panel on `spi`. */
export const PANEL_BUS = `
  var spi = SPI1;
  spi.setup({ sck: D15, mosi: D14, baud: 4000000 });
  D16.set();
  function command(code, data) {
    D17.reset();
    spi.write(code, D16);
    D17.set();
    if (data !== undefined) spi.write(data, D16);
  }`;
