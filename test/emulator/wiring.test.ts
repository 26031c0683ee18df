import { expect, test } from "vitest";
import { readModule } from "../../tools/build/index.js";
import { packImage } from "../../tools/image/pack.js";
import { findPanel } from "../../tools/panels.js";
import { expectSamePicture, testPicture } from "../support/pictures.js";
import { describeOnEmulator, openDevice, problemCodes, SET_UP_SPI } from "./rig.js";

const COMMAND = `function command(byte) { D17.reset(); SPI1.write(byte, D16); D17.set(); }`;

describeOnEmulator("the emulated chip's panel", () => {
  test("shows a module's picture, on other pins and with a power pin", async () => {
    const panel = findPanel("WAA0290A2");
    const picture = testPicture(panel);
    const device = await openDevice({
      pins: { sck: 3, mosi: 4, cs: 5, dc: 25, rst: 26, busy: 31, power: 28 },
      files: { WAA0290A2: await readModule(panel.name), label: packImage(picture, panel) },
    });
    expect(device.panel.powerState).toBe("off");
    await device.run(`SPI1.setup({ sck: D3, mosi: D4, baud: 4000000 });
      var display = require("WAA0290A2").connect(
        { spi: SPI1, cs: D5, dc: D25, rst: D26, busy: D31, power: D28 });`);
    await device.evaluate(`display.show(require("Storage").read("label"))`);
    expectSamePicture(device.panel.glass(), picture);
    expect(device.problems).toEqual([]);
  });

  test("answers over its data line, once the pins are taken from the SPI", async () => {
    const device = await openDevice({ panelOptions: { temperature: 37 } });
    await device.run(`${SET_UP_SPI} ${COMMAND}
      command(0x18); SPI1.write(0x80, D16); command(0x22); SPI1.write(0xb1, D16); command(0x20);`);
    await device.advance(500);
    await device.run(`var answer = 0;
      D16.reset(); D17.reset(); SPI1.write(0x1b); D17.set();
      pinMode(D15, "output"); pinMode(D14, "input_pullup");
      for (var bit = 0; bit < 8; bit++) { answer = answer * 2 + D14.read(); D15.set(); D15.reset(); }
      D16.set();`);
    expect(await device.evaluate("answer")).toBe(37);
    expect(device.problems).toEqual([]);

    await device.run("command(0x12)");
    expect(problemCodes(device)).toEqual(["SPI_PIN_LOST"]);
  });

  test("wakes a watch with BUSY", async () => {
    const device = await openDevice();
    await device.run(`${SET_UP_SPI} ${COMMAND} var levels = [];
      setWatch(function (e) { levels.push(e.state); }, D19, { repeat: true, edge: "both" });
      command(0x12);`);
    await device.advance(500);
    expect(await device.evaluate("levels")).toEqual([true, false]);
    expect(device.idle()).toMatchObject({ spi: true, watches: 1, timers: 0 });
    expect(device.idle().pins).toMatchObject({ D16: "high", D19: "input, watched" });
  });

  test.each([
    [2, false],
    [6, true],
  ])("gets a pulse of %i ms from the fast timer", async (ms, cutsPower) => {
    const device = await openDevice({ panelOptions: { faults: { resetCutsPowerMs: 4 } } });
    await device.run(`D18.set(); digitalPulse(D18, 0, ${ms});`);
    await device.advance(100);
    expect(device.panel.powerTimeline.some(({ state }) => state === "off")).toBe(cutsPower);
    expect(device.idle()).toMatchObject({ fastTimer: false, pins: { D18: "high" } });
  });

  test("cannot be sent data from flash, and that is reported even if it is caught", async () => {
    const device = await openDevice({ files: { data: "in flash" } });
    await device.run(
      `${SET_UP_SPI} try { SPI1.write(require("Storage").read("data")); } catch (e) {}`,
    );
    expect(problemCodes(device)).toEqual(["SPI_FROM_FLASH"]);
  });

  test("cannot share a pin, or have one that the chip lacks", async () => {
    await expect(openDevice({ pins: { cs: 17 } })).rejects.toThrow("are both 17");
    await expect(openDevice({ pins: { cs: 32 } })).rejects.toThrow("from 0 to 31");
  });
});

describeOnEmulator("the serial adapter", () => {
  async function openSerial(serial: boolean) {
    const device = await openDevice({ serial });
    const type = async (text: string) => {
      const heard: number[] = [];
      const stop = device.serial.onByte((byte) => heard.push(byte));
      device.serial.send(text);
      await device.advance(1000);
      stop();
      return String.fromCharCode(...heard);
    };
    return { device, type };
  }

  test("reaches the console only if it was there at boot, and only while it is plugged in", async () => {
    const { device, type } = await openSerial(false);
    device.serial.plug();
    expect(await type("6*7\n")).toBe("");
    await device.restart();
    expect(await type("6*7\n")).toContain("=42");
    device.serial.unplug();
    expect(await type("print('lost')\n")).toBe("");
    expect(device.output).not.toContain("lost");
    expect(device.idle().uart).toBe(true);
  });

  test("makes edges for a UART that is off, which can switch it on", async () => {
    const { device, type } = await openSerial(true);
    await device.run(`Serial1.unsetup(); pinMode(D8, "input_pulldown");
      setWatch(function () { Serial1.setup(9600, { rx: D8, tx: D6 }); }, D8, { edge: "falling" });`);
    await device.advance(1000);
    expect(device.idle()).toMatchObject({ uart: false, watches: 1 });
    expect(await type("x")).toBe("");
    expect(device.idle()).toMatchObject({ uart: true, watches: 0 });
    expect(await type("6*7\n")).toContain("=42");
  });

  test("makes an edge as it is plugged in, and as it is pulled out", async () => {
    const { device } = await openSerial(false);
    await device.run(`pinMode(D8, "input_pulldown"); var levels = [];
      setWatch(function (e) { levels.push(e.state); }, D8, { repeat: true, edge: "both" });`);
    device.serial.plug();
    await device.advance(100);
    device.serial.unplug();
    await device.advance(100);
    expect(await device.evaluate("levels")).toEqual([true, false]);
  });
});
