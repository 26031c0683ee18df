import { expect, test } from "vitest";
import { ChipSystem } from "../../../tools/simulator/chip/system.js";
import { describeOnEngines } from "../../support/engines.js";
import { deviceOn } from "./support.js";

describeOnEngines("the wired console", (engine) => {
  async function boot(hasAdapter: boolean, rx = 8) {
    const system = new ChipSystem(false, 0, { rx, hasAdapter });
    return {
      uart: system.uart,
      device: await deviceOn(engine, { peripherals: [system.peripheral] }),
    };
  }

  test("starts at boot only with an adapter, and stays on without it", async () => {
    const { device, uart } = await boot(true);
    uart.detachAdapter();
    expect(uart.isOn).toBe(true);
    await device.restart();
    expect(uart.isOn).toBe(false);
  });

  test("follows setup and unsetup, but not a console that moves to it", async () => {
    const { device, uart } = await boot(false);
    for (const [code, isOn] of [
      ["Serial1.setup(9600)", true],
      ["Serial1.unsetup()", false],
      ['E.setConsole("Serial1")', false],
      ['E.setConsole(null); E.setConsole("Serial1")', false],
    ] as const) {
      await device.run(code);
      expect(uart.isOn, code).toBe(isOn);
    }
  });

  test.each([8, 14])(
    "a byte is edges on RX at D%d, which may be the panel's data line",
    async (rx) => {
      const { device, uart } = await boot(true, rx);
      await device.run(`Serial1.unsetup(); var falls = 0;
      setWatch(function () { falls++; }, D${rx}, { edge: "falling", repeat: true });`);
      uart.sendByte(0b01010101);
      await device.advance(2);
      expect(await device.evaluate(`[falls, digitalRead(D${rx})]`)).toEqual([5, 1]);
    },
  );
});
