import { afterEach, expect, test, vi } from "vitest";
import { createEmulatedDevice, whyNoEmulator } from "../../tools/emulator/index.js";
import { describeOnEmulator, openDevice, problemCodes } from "./rig.js";

afterEach(() => void vi.unstubAllEnvs());

test("without a firmware, the emulator says what to set", async () => {
  vi.stubEnv("ESPRUINO_NRF52", "");
  expect(whyNoEmulator()).toContain("ESPRUINO_NRF52");
  await expect(createEmulatedDevice({ panel: "WAA0290A2" })).rejects.toThrow("ESPRUINO_NRF52");
});

test("a firmware that is not there is an error, and no reason to skip", async () => {
  vi.stubEnv("ESPRUINO_NRF52", "missing.elf");
  expect(whyNoEmulator()).toBeUndefined();
  await expect(createEmulatedDevice({ panel: "WAA0290A2" })).rejects.toThrow("missing.elf: ENOENT");
});

describeOnEmulator("code on the emulated chip", () => {
  test("runs on Espruino's build for the MDBT42Q", async () => {
    const device = await openDevice();
    expect(await device.evaluate("[process.env.BOARD, process.memory().total]")).toEqual([
      "MDBT42Q",
      device.heap.totalBlocks,
    ]);
    expect([device.output, device.problems]).toEqual([[], []]);
  });

  test("declares globals, and can be far longer than the input buffer", async () => {
    const device = await openDevice();
    await device.run(`let sum = 0; const step = 2;\n${"sum += step; // one more\n".repeat(400)}`);
    expect(await device.evaluate("sum + step")).toBe(802);
    expect(await device.evaluate("E.getErrorFlags()")).toEqual([]);
  });

  test("gives a promise's value once its time has passed", async () => {
    const device = await openDevice();
    const start = device.clock.now;
    const promise = "new Promise(function (resolve) { setTimeout(resolve, 3600000, { a: [1] }); })";
    expect(await device.evaluate(promise, 4e6)).toEqual({ a: [1] });
    expect((device.clock.now - start) / 1000).toBeCloseTo(3600, 0);
  });

  test("passes on what is thrown or rejected, with its code", async () => {
    const device = await openDevice();
    await device.run(`var error = new Error("No panel"); error.code = "GONE";
      function fail() { throw error; }`);
    const thrown = { name: "DeviceError", message: "No panel", code: "GONE" };
    await expect(device.run("fail()")).rejects.toMatchObject(thrown);
    await expect(device.evaluate("fail()")).rejects.toMatchObject(thrown);
    await expect(device.evaluate("Promise.reject(error)")).rejects.toMatchObject(thrown);
    await expect(device.run("var = ;")).rejects.toThrow("Got '='");
    expect(device.problems).toEqual([]);
  });

  test("is given up on if it does not settle, and its late answer is not taken for another's", async () => {
    const device = await openDevice();
    const after = (ms: number) => `new Promise(function (r) { setTimeout(r, ${ms}, ${ms}); })`;
    await expect(device.evaluate(after(1500), 1000)).rejects.toThrow("not settled after 1000 ms");
    expect(await device.evaluate(after(2000))).toBe(2000);
  });

  test("has its prints and uncaught errors seen with the UART off", async () => {
    const device = await openDevice();
    await device.run(`print("one"); setTimeout(function () { throw new Error("late"); }, 500);`);
    await device.advance(1000);
    expect(device.idle().uart).toBe(false);
    expect(device.output.slice(0, 2)).toEqual(["one", "Uncaught Error: late"]);
    expect(problemCodes(device)).toEqual(["UNCAUGHT_ERROR"]);
  });

  test("can be reached with no console", async () => {
    const device = await openDevice();
    await device.run("E.setConsole(null, { force: true })");
    expect(await device.evaluate("6 * 7")).toBe(42);
  });

  test("is reported for too much recursion", async () => {
    const device = await openDevice();
    await expect(device.run("function dive() { dive(); } dive();")).rejects.toThrow("recursion");
    expect(problemCodes(device)).toContain("STACK_EXHAUSTED");
  });

  test("can be machine code, in RAM or in a file that changes", async () => {
    const device = await openDevice();
    await device.run(
      `function sum(n) { "jit"; var s = 0; for (var i = 0; i < n; i++) s += i; return s; }`,
    );
    expect(await device.evaluate("sum(100)")).toBe(4950);

    for (const number of [7, 9]) {
      await device.run(`require("Storage").eraseAll()`);
      // movs r0, #number; bx lr
      await device.writeFile("code", Uint8Array.of(number, 0x20, 0x70, 0x47));
      const call = `E.nativeCall(1, "int()", require("Storage").read("code"))()`;
      expect(await device.evaluate(call)).toBe(number);
    }
  });

  test("loses its variables in a restart, and the time of day only in a power cut", async () => {
    const device = await openDevice({ files: { ".bootcde": 'print("booted")' } });
    await device.run("var kept = 1; setTime(1e6);");
    await device.advance(1000);
    await device.restart();
    expect(await device.evaluate("[typeof kept, getTime() >= 1e6]")).toEqual(["undefined", true]);
    await device.powerCut();
    expect(await device.evaluate("getTime()")).toBeLessThan(5);
    expect(device.output).toEqual(["booted", "booted", "booted"]);
  });

  test("does not answer if it reboots", async () => {
    const device = await openDevice();
    await expect(device.evaluate("E.reboot()")).rejects.toThrow("restarted before it answered");
    expect(device.stats.boots).toBe(2);
  });

  test("reads the supply and the temperature that are set", async () => {
    const device = await openDevice();
    Object.assign(device.conditions, { supplyVolts: 2.5, celsius: -7.25 });
    expect(await device.evaluate("NRF.getBattery()")).toBeCloseTo(2.5, 1);
    expect(await device.evaluate("E.getTemperature()")).toBe(-7.25);
  });

  test("shares nothing with another board, and repeats from a seed", async () => {
    const devices = [await openDevice(), await openDevice(), await openDevice({ seed: 2 })];
    for (const device of devices) await device.run("var mine = E.hwRand();");
    const [first, same, other] = await Promise.all(devices.map((each) => each.evaluate("mine")));
    expect(same).toBe(first);
    expect(other).not.toBe(first);
    expect(devices[1].clock.now).toBe(devices[0].clock.now);

    await devices[0].close();
    await expect(devices[0].evaluate("mine")).rejects.toThrow("closed");
    expect(await devices[2].evaluate("mine")).toBe(other);
  });
});
