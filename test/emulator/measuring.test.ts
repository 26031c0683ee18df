import { expect, test } from "vitest";
import { describeOnEmulator, openDevice, problemCodes, SET_UP_SPI } from "./rig.js";

const LOOP = "function step() { return 1; } function loop(n) { while (n--) step(); }";
const DIVE = "function dive(n) { return n ? dive(n - 1) : process.memory().stackFree; }";

describeOnEmulator("a measurement", () => {
  test("counts tokens, calls and time in step with the work", async () => {
    const device = await openDevice();
    await device.run(LOOP);
    const [one, two, three] = [
      await device.measureExpression("loop(100)"),
      await device.measureExpression("loop(200)"),
      await device.measureExpression("loop(300)"),
    ];
    expect([two.calls - one.calls, three.calls - two.calls]).toEqual([100, 100]);
    expect(two.tokens - one.tokens).toBeGreaterThan(500);
    expect(three.tokens - two.tokens).toBe(two.tokens - one.tokens);
    const ratio = (three.processorMs - one.processorMs) / (two.processorMs - one.processorMs);
    expect(ratio).toBeCloseTo(2, 1);
  });

  test("counts the Cortex-M4's cycles at 64 MHz", async () => {
    const device = await openDevice();
    // It has no instruction but `subs r0, #1` and a `bne` that is taken: 1 cycle and 3.
    await device.writeFile("code", Uint8Array.of(0x01, 0x38, 0xfd, 0xd1, 0x70, 0x47));
    await device.run(`var spin = E.nativeCall(1, "void(int)", require("Storage").read("code"));`);
    const short = await device.measureExpression("spin(100000)");
    const long = await device.measureExpression("spin(900000)");
    expect(long.processorMs - short.processorMs).toBeCloseTo((800_000 * 4) / 64_000, 0);
  });

  test("of an expression leaves out the cost of its answer, and of its waits", async () => {
    const device = await openDevice();
    await device.run(`var big = new Array(300).fill("text");`);
    const expression = "new Promise(function (resolve) { setTimeout(resolve, 100, big); })";
    const alone = await device.measureExpression(expression);
    const withAnswer = await device.measure(() => device.evaluate(expression));
    expect(alone.result).toHaveLength(300);
    expect(alone.elapsedMs).toBeGreaterThan(100);
    expect(alone.processorMs).toBeLessThan(withAnswer.processorMs / 5);
  });

  test("finds the stack that Espruino says its calls take", async () => {
    const device = await openDevice();
    await device.run(DIVE);
    const shallow = await device.measureExpression<number>("dive(8)");
    const deep = await device.measureExpression<number>("dive(12)");
    expect(deep.stackBytes - shallow.stackBytes).toBe(shallow.result - deep.result);
    expect((await device.measureExpression("dive(8)")).stackBytes).toBe(shallow.stackBytes);
  });

  test("with a large stack tells what code would need", async () => {
    const [real, large] = [await openDevice(), await openDevice({ largeStack: true })];
    for (const device of [real, large]) await device.run(DIVE);
    await expect(real.evaluate("dive(30)")).rejects.toThrow("Too much recursion");
    expect((await large.measureExpression("dive(30)")).stackBytes).toBeGreaterThan(
      real.chip.stack.bytes,
    );
    expect(large.problems).toEqual([]);
  });

  test("sees a stack that has run out where Espruino does not check", async () => {
    const device = await openDevice();
    await device.run("poke32(process.memory().stackEndAddress, 0)");
    expect(problemCodes(device)).toEqual(["STACK_OVERFLOW"]);
  });

  test("finds the heap at its fullest, and only the flags of its own time", async () => {
    const device = await openDevice();
    await device.run(`${LOOP}
      function hold(bytes) { var buffer = new Uint8Array(bytes); loop(5); }
      function litter() { for (var i = 0; i < 900; i++) { var a = { b: 1, c: 2 }; a.self = a; } }`);
    const little = await device.measureExpression("hold(1300)");
    const much = await device.measureExpression("hold(14300)");
    expect((little.leastFreeBlocks - much.leastFreeBlocks) / 1000).toBeCloseTo(1, 1);
    expect(much.errorFlags).toEqual([]);

    const littered = await device.measureExpression("litter()");
    expect(littered.errorFlags).toEqual(["LOW_MEMORY"]);
    expect(littered.garbageCollections).toBeGreaterThan(0);
    expect((await device.measureExpression("0")).errorFlags).toEqual([]);
    expect(await device.evaluate("E.getErrorFlags()")).toEqual(["LOW_MEMORY"]);
  });

  test("keeps the time on the bus and in flash apart from the processor's", async () => {
    const device = await openDevice();
    await device.run(`${SET_UP_SPI} var bytes = new Uint8Array(1000);`);
    expect(await device.measureExpression("SPI1.write(bytes)")).toMatchObject({
      spiBytes: 1000,
      spiMs: expect.closeTo(2),
    });
    const stored = await device.measureExpression(`require("Storage").write("file", bytes)`);
    expect(stored.flashWords).toBe((32 + 1000) / 4);
    const erased = await device.measureExpression(`require("Flash").erasePage(0x70000)`);
    expect(erased.flashPages).toBe(1);
    expect(erased.elapsedMs).toBeCloseTo(erased.processorMs + erased.flashMs, 0);
  });

  test("names the C functions that took the time", async () => {
    const device = await openDevice();
    await device.run("var bytes = new Uint8Array(20000);");
    const { profile, processorMs } = await device.measureExpression(
      `require("crypto").SHA256(bytes)`,
    );
    expect(profile[0].name).toMatch(/sha256/i);
    expect(profile.reduce((sum, { ms }) => sum + ms, 0) / processorMs).toBeCloseTo(1, 1);
  });

  test("cannot be nested in another", async () => {
    const device = await openDevice();
    await expect(device.measure(() => device.measure(async () => {}))).rejects.toThrow("under way");
    expect((await device.measureExpression("5")).result).toBe(5);
  });
});
