import { describe, expect, test } from "vitest";
import type { Device, DeviceOptions } from "../../../tools/simulator/index.js";
import { describeOnEngines } from "../../support/engines.js";
import { deviceOn } from "./support.js";

/** `deep(n, f)` calls `f` from under `n` trivial calls. */
const SETUP =
  'var S = require("Storage"); function deep(n, f) { return n ? deep(n - 1, f) : f(); }';

async function limited(options: Partial<DeviceOptions> = {}): Promise<Device> {
  const device = await deviceOn("node", { limits: true, storageBytes: 40_960, ...options });
  await device.run(SETUP);
  return device;
}

const codes = (device: Device): string[] => device.problems.map(({ code }) => code);

describe("the stack", () => {
  test("too much recursion ends the task, whatever it catches, and the next one runs", async () => {
    const device = await limited();
    await device.run("deep(15, function () {})");
    expect(codes(device)).toEqual([]);
    const attempt =
      "var ran = 0; try { deep(20, function () {}); } catch (e) { ran++; } finally { ran++; }";
    await expect(device.run(attempt)).rejects.toThrow("Too much recursion");
    expect(await device.evaluate("ran")).toBe(0);
    expect(codes(device)).toEqual(["STACK_OVERFLOW"]);
  });

  test("a hash runs over its end with no error", async () => {
    const device = await limited();
    await device.run('var C = require("crypto"); deep(16, function () { return C.SHA256("a"); })');
    expect(codes(device)).toEqual(["STACK_OVERFLOW"]);
  });

  test("chained data that it cannot hold is refused", async () => {
    const device = await limited({ longestFreeRun: 100 });
    await expect(device.run('require("crypto").SHA256(new Uint8Array(7000))')).rejects.toThrow(
      "Not enough stack memory",
    );
  });
});

describe("compaction", () => {
  const files = { kept: new Uint8Array(9000), old: new Uint8Array(30_000) };

  test.each([
    { calls: 0, longestFreeRun: 311, works: true },
    { calls: 8, longestFreeRun: 319, works: true },
    { calls: 8, longestFreeRun: 318, works: false },
  ])("needs stack or a flat run of heap: %j", async ({ calls, longestFreeRun, works }) => {
    const device = await limited({ files, longestFreeRun });
    await device.run(`S.erase("old"); deep(${calls}, function () { S.compact(); })`);
    expect(await device.evaluate("S.getStats().trashBytes")).toBe(works ? 0 : 30_032);
    expect(await device.readFile("kept")).toEqual(files.kept);
    expect(codes(device)).toEqual([]);
  });

  test("a write that needs it fails with it", async () => {
    const device = await limited({ files, longestFreeRun: 300 });
    const write = 'function () { S.write("old", "x", 0, 20000); }';
    await expect(device.run(`deep(8, ${write})`)).rejects.toThrow("Unable to find or create file");
    await device.run(`deep(0, ${write})`);
    expect(await device.readFile("old")).toHaveLength(20_000);
  });
});

describeOnEngines("a power cut", (engine) => {
  const files = { old: "o".repeat(5000), key: "k".repeat(6000) };

  async function afterCut(kind: string, afterBytes: number, code: string, limits = true) {
    const device = await deviceOn(engine, { limits, files, storageBytes: 12_288 });
    device.onStorage((change) => change.kind === kind && change.cutPower(afterBytes));
    await device.run(`${SETUP} ${code}`);
    const isKept = await device.evaluate('require("Storage").read("key") == "k".repeat(6000)');
    return { isKept, names: device.board.storage.list(), problems: codes(device) };
  }

  test.each(['S.erase("old"); S.compact();', 'S.write("old", "x", 0, 4000);'])(
    "inside the compaction of %s can cost all of Storage",
    async (code) => {
      expect(await afterCut("compact", 0, code)).toMatchObject({ isKept: true, problems: [] });
      expect(await afterCut("compact", 4096, code)).toEqual({
        isKept: false,
        names: [],
        problems: ["STORAGE_CORRUPT"],
      });
      expect(await afterCut("compact", 1e6, code)).toMatchObject({ isKept: true, problems: [] });
      expect(await afterCut("compact", 4096, code, false)).toMatchObject({ isKept: true });
    },
  );

  test("inside a header's size does too, and inside its name leaves a stray file", async () => {
    const code = 'S.write("new", "x")';
    expect(await afterCut("header", 2, code)).toMatchObject({
      names: [],
      problems: ["STORAGE_CORRUPT"],
    });
    expect(await afterCut("header", 6, code)).toMatchObject({
      isKept: true,
      names: ["old", "key", "ne".padEnd(28, "\xff")],
    });
  });
});

describe("a reset pulse of 2 ms", () => {
  /** A step runner, as a driver has: each step goes through the list and its checks. */
  const STEPS = `function run(steps) {
    while (steps.length) {
      var step = steps.shift();
      if (typeof step == "function") steps.unshift(step());
      else if (Array.isArray(step)) steps = step.concat(steps);
      else if (step) return setTimeout(run, step, steps);
    }
  }`;

  async function pulseMs(code: string, limits = true): Promise<number> {
    const device = await limited({ limits });
    await device.run(`${STEPS} D18.set(); ${code}`);
    await device.settle();
    const [fall, rise] = device.pinLog.slice(-2);
    expect([fall.level, rise.level]).toEqual([0, 1]);
    return rise.at - fall.at;
  }

  test("comes out far longer from a timer", async () => {
    const code = "run([() => digitalWrite(D18, 0), [2], () => [() => digitalWrite(D18, 1)]])";
    expect(await pulseMs(code)).toBeGreaterThan(6);
    expect(await pulseMs(code, false)).toBe(2);
  });

  test("is exact from digitalPulse", async () => {
    expect(await pulseMs("run([() => digitalPulse(D18, 0, 2), () => [() => 0]])")).toBeCloseTo(
      2,
      6,
    );
  });
});
