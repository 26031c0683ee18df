import { expect, test } from "vitest";
import { deviceOn } from "./support.js";

test.each([
  "(function () { var o = { n: 2, m: function (a) { return this.n * a; } }; return [o.m(3), o['m'](4), (o.m)(5)]; })()",
  "(() => { class A { constructor(n) { this.n = n; } m() { return this.n; } get g() { return 7; } } class B extends A { constructor() { super(3); } m() { return super.m() + 1; } } return [new B().m(), new B().g, (new B).n]; })()",
  "(() => { let s = ''; for (let i = 0; i < 4; i++) if (i & 1) continue; else s += i; do s += 'd'; while (s.length < 4); for (let k in { a: 1 }) s += k; return s; })()",
  "(() => { let s = ''\n;[1, 2, 3].forEach(n => { switch (n) { case 1: s += 'a'\ncase 2: s += 'b'; break\ndefault: s += `${n.toString()}` } })\nreturn s })()",
  "(() => { try { throw new Error('x'); } catch (e) { return typeof e.message.slice(0).concat('y'); } finally {} })()",
  "[Math.max.apply(0, [1, 5]), (function (a, b) { return this.c + a + b; }).bind({ c: 1 }, 2).call(0, 3), (a => b => a + b)(1)(2), (() => ({ a: 1 }))()]",
  "new Promise(done => setTimeout(done, 5, 6)).then(n => n && n + 1 || 0)",
])("metered code gives what plain code gives: %s", async (expression) => {
  const plain = await deviceOn("node", { limits: false });
  const metered = await deviceOn("node", { metered: true });
  expect(await metered.evaluate(expression)).toEqual(await plain.evaluate(expression));
  expect(metered.stats.tokens).toBeGreaterThan(0);
  expect(plain.stats).toMatchObject({ tokens: 0, processorMs: 0, stackBytes: 0 });
});

async function statsOf(setup: string, code: string, longestFreeRun?: number) {
  const device = await deviceOn("node", { metered: true, limits: false, longestFreeRun });
  await device.run(setup);
  device.resetStats();
  await device.run(code);
  return device.stats;
}

test("a trivial call takes 320 bytes of stack, and one through a native function more", async () => {
  const setup = `function f(n) { return n ? f(n - 1) : 0; }
    function g(n) { return n ? [n - 1].map(g) : 0; }`;
  const depth = async (call: string) => (await statsOf(setup, call)).stackBytes;
  expect((await depth("f(9)")) - (await depth("f(8)"))).toBe(320);
  expect((await depth("g(4)")) - (await depth("g(3)"))).toBeGreaterThan(800);
});

test("a skipped branch costs its tokens, but little time", async () => {
  const setup = `function f(go) { if (go) { ${"Math.min(1, 2);".repeat(20)} } }`;
  const [skipped, taken] = [await statsOf(setup, "f(0)"), await statsOf(setup, "f(1)")];
  expect(skipped.tokens).toBe(taken.tokens);
  expect(taken.processorMs).toBeGreaterThan(3 * skipped.processorMs);
});

test.each(["C.SHA256(data)", "F.write(data, 0x6d000)"])(
  "%s copies data that is not flat onto the stack",
  async (call) => {
    const setup = 'var data = new Uint8Array(2000), C = require("crypto"), F = require("Flash");';
    const [flat, chained] = [await statsOf(setup, call), await statsOf(setup, call, 100)];
    expect(chained.stackBytes - flat.stackBytes).toBe(2000);
  },
);

test("resetStats forgets the peak, and metering alone takes no time", async () => {
  const device = await deviceOn("node", { metered: true, limits: false });
  await device.run("(function f(n) { return n ? f(n - 1) : 0; })(40)");
  expect(device.stats.stackBytes).toBeGreaterThan(40 * 320);
  expect([device.clock.now, device.problems]).toEqual([0, []]);
  device.resetStats();
  await device.run("1");
  expect(device.stats.stackBytes).toBeLessThan(2000);
});
