import { expect, test } from "vitest";
import { describeOnEngines } from "../../support/engines.js";
import { deviceOn } from "./support.js";

describeOnEngines("the firmware", (engine) => {
  test("reports the version that it is given", async () => {
    const device = await deviceOn(engine, { version: "2v28" });
    expect(await device.evaluate("[process.version, process.env.VERSION]")).toEqual([
      "2v28",
      "2v28",
    ]);
  });

  test("keeps data flat unless it is short or was joined", async ({ skip }) => {
    const device = await deviceOn(engine, { files: { file: "x".repeat(40) } });
    skip((await device.evaluate("process.memory().blocksize")) !== 13, "needs a board's heap");
    const flatness = {
      "new Uint8Array(8)": true,
      "new Uint8Array(9)": false,
      "new ArrayBuffer(17)": false,
      "new ArrayBuffer(18)": true,
      "new Uint8Array(new ArrayBuffer(64), 3, 12)": true,
      "E.toString(new Uint8Array(12))": false,
      "E.toString([1], new Uint8Array(30))": true,
      "E.toFlatString(new Uint8Array(13))": true,
      "E.toArrayBuffer(E.toFlatString(new Uint8Array(14)))": true,
      '"y".repeat(30)': false,
      "[1, 2]": false,
    };
    for (const [data, isFlat] of Object.entries(flatness)) {
      expect(await device.evaluate(`E.getAddressOf(${data}, true) != 0`), data).toBe(isFlat);
    }
  });
});

test("the stand-in's heap is as a test sets it", async () => {
  const device = await deviceOn("node", { longestFreeRun: 101 });
  const isFlat = (data: string) => device.evaluate(`E.getAddressOf(${data}, true) != 0`);
  expect(await device.evaluate("process.memory()")).toMatchObject({
    free: 2500,
    usage: 450,
    total: 2950,
  });
  await device.run("var fits = new Uint8Array(1300), chained = new Uint8Array(1301);");
  expect([await isFlat("fits"), await isFlat("E.toFlatString(chained)")]).toEqual([true, true]);

  Object.assign(device.heap, { freeBlocks: 850, longestFreeRun: 850 });
  expect(await device.evaluate("process.memory(false).free")).toBe(850);
  expect(await isFlat("chained.subarray(1, 5)")).toBe(false);
  expect(await isFlat("Graphics.createArrayBuffer(8, 11000, 1).buffer")).toBe(true);
  expect(device.problems).toEqual([]);
  await device.run("new Uint8Array(11100)");
  expect(device.problems).toMatchObject([{ code: "OUT_OF_MEMORY" }]);
});

test("the stand-in refuses a palette that is not flat", async () => {
  const device = await deviceOn("node");
  const draw = (palette: string) =>
    device.run(`Graphics.createArrayBuffer(8, 8, 4)
      .drawImage({ width: 1, height: 1, bpp: 1, buffer: new ArrayBuffer(1), palette: ${palette} })`);
  await expect(draw("new Uint16Array(8)")).rejects.toThrow("must be a flat Uint16Array");
  await expect(draw("new Uint16Array(new ArrayBuffer(32), 0, 8)")).resolves.toBeUndefined();
});
