import { expect, test } from "vitest";
import { checkUpdate } from "../../tools/bench/chip/checks.js";
import { measureDraw } from "../../tools/bench/chip/module.js";
import { measureSsd16xx, whyNoSsd16xx } from "../../tools/bench/chip/ssd16xx.js";
import { readModule } from "../../tools/build/index.js";
import { Ink } from "../../tools/image/inks.js";
import { findPanel } from "../../tools/panels.js";
import { describeOnEmulator, openDevice } from "./rig.js";

describeOnEmulator("the benchmark on the emulator gives no figure", () => {
  test("for a module that draws the wrong picture", async () => {
    const panel = findPanel("WAA0290A2");
    const upsideDown = `exports.connect = function (options) {
      options.rotation = 3;
      return require("real").connect(options);
    };`;
    const files = { real: await readModule(panel.name), [panel.name]: upsideDown };
    await expect(measureDraw(panel, { files })).rejects.toThrow("the glass is wrong");
  });

  test("after one wrong pixel, an error, or with the panel awake", async () => {
    const device = await openDevice();
    const glass = device.panel.glass();
    const spotted = { ...glass, pixels: glass.pixels.with(2 * glass.width + 5, Ink.black) };
    expect(() => checkUpdate(device, spotted)).toThrow("wrong at (5, 2)");
    expect(() => checkUpdate(device, glass)).toThrow("not in deep sleep");
    await device.run("setTimeout(function () { missing(); }, 100)");
    await device.advance(200);
    expect(() => checkUpdate(device, glass)).toThrow("Uncaught");
  });
});

describeOnEmulator("Espruino's SSD16XX module", () => {
  test.skipIf(whyNoSsd16xx())("draws the same picture in each of its uses", async () => {
    const awake = await measureSsd16xx("awake");
    const tuned = await measureSsd16xx("tuned");
    const plain = await measureSsd16xx("plain");
    const planes = [awake, tuned, plain].map(({ spiBytes }) => Math.round(spiBytes / (16 * 296)));
    expect(planes).toEqual([1, 2, 3]);
  });
});
