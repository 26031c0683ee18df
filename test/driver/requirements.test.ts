/** What a module needs of the firmware and of the modules beside it. */
import { expect, test } from "vitest";
import { readModule } from "../../tools/build/index.js";
import { findPanel } from "../../tools/panels.js";
import { openDisplay } from "../support/display.js";
import { describeOnAllEngines } from "../support/engines.js";
import { expectSamePicture, testPicture } from "../support/pictures.js";

const panel = findPanel("WAA0290A2");
const failure = (code: string, fix: string) => ({ code, message: expect.stringContaining(fix) });

test.each(["1v99", "2v09", "2v28", "2v28.104"])("Espruino %s is refused", async (version) => {
  await expect(openDisplay("node", panel, { version })).rejects.toMatchObject(
    failure("OLD_FIRMWARE", "Update Espruino to 2v29"),
  );
});

test.each(["2v29", "2v29.15", "2v30", "3v00"])("Espruino %s is accepted", async (version) => {
  const rig = await openDisplay("node", panel, { version });
  expect(await rig.draw("")).toBe("full");
});

describeOnAllEngines("requirements", (engine) => {
  test("without Graphics, draw points to show, which works", async () => {
    const rig = await openDisplay(engine, panel);
    await rig.device.run("Graphics = undefined;");
    await expect(rig.draw("")).rejects.toMatchObject(failure("NO_GRAPHICS", "use show"));
    expect(rig.device.panel.busBytes).toBe(0);
    await rig.show(testPicture(panel));
    expectSamePicture(rig.device.panel.glass(), testPicture(panel));
  });

  test.each([
    ["an earlier release", "function (panel) { return panel; }"],
    [
      "a later release",
      "(function (extra) { extra.contract = 99; return extra; })(function () {})",
    ],
  ])("an extra of %s is refused", async (_, extra) => {
    const rig = await openDisplay(engine, panel);
    await expect(rig.connect(`extras: [${extra}]`)).rejects.toMatchObject(
      failure("MODULE_MISMATCH", "InktagExtras of the same release"),
    );
  });

  test("InktagExtras refuses a display of another release", async () => {
    const files = { InktagExtras: await readModule("InktagExtras") };
    const rig = await openDisplay(engine, panel, { files });
    await rig.device.run("display.connection.contract++;");
    const read = 'function () { return require("InktagExtras").readTemperature(display); }';
    await expect(rig.device.evaluate(`Promise.resolve().then(${read})`)).rejects.toMatchObject(
      failure("MODULE_MISMATCH", "same release"),
    );
    expect(rig.device.panel.busBytes).toBe(0);
  });
});
