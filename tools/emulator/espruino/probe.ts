/**
 * Runs code on the board without its UART. A short line goes straight into the console's input
 * buffer, and makes Espruino read the code from a window of memory and poke its answer to a port.
 */
import { DeviceError, type Value } from "../../simulator/index.js";
import { UserError } from "../../user-error.js";
import type { Chip } from "../chip/chip.js";
import { WINDOW_BYTES, WINDOW_START } from "../chip/memory.js";

/** Addresses that no chip has. Each but `Text` takes the number of the request. */
enum Port {
  Started = 0x6100_0000,
  Settled = 0x6100_0004,
  Returned = 0x6100_0008,
  Threw = 0x6100_000c,
  /** The answer, in JSON, is poked from here up before `Returned` or `Threw`. */
  Text = 0x6100_0010,
}

const PORT_BYTES = 0x10_0000;
/** The most that `E.memoryArea` gives. */
const MAX_AREA_BYTES = 0xffff;
/** At the start of a line, it keeps the console from echoing the line and printing its value. */
const ECHO_OFF = "\x10";
/** Espruino drops an event for no device, unless the event has a flag such as this one. */
const NO_DEVICE_WITH_FLAG = 0x80;

/**
 * Its code stays in the window, where it takes no heap. Until `$probe()` is called, what the
 * request throws goes to the port. `$probe.ok` and `$probe.fail` give the outcome of an expression.
 * The list of listeners must go too: even an empty one makes Espruino keep errors to itself.
 */
const BEGIN = `(function (id) {
  function answer(port, value) {
    poke32(${Port.Settled}, id);
    poke8(${Port.Text}, value === undefined ? "" : JSON.stringify(value));
    poke32(port, id);
  }
  function fail(e) {
    answer(${Port.Threw}, e && e.message !== undefined
      ? { message: "" + e.message, code: e.code, stack: e.stack }
      : { message: typeof e == "object" ? JSON.stringify(e) : "" + e });
  }
  function caught(e) { $probe(); fail(e); }
  process.on("uncaughtException", caught);
  global.$probe = function () {
    process.removeListener("uncaughtException", caught);
    if (!(process["#onuncaughtException"] || []).length) process.removeAllListeners("uncaughtException");
    delete global.$probe;
  };
  $probe.ok = answer.bind(undefined, ${Port.Returned});
  $probe.fail = fail;
})`.replace(/\n */g, "");

/** A timer leaves the console's frames behind, so the stack is as deep as under an app's own timer. */
const fromTimer = (id: number, expression: string): string =>
  `setTimeout(function($ok,$fail,$v){try{poke32(${Port.Started},${id});$v=(${expression}\n);` +
  `$v instanceof Promise?$v.then($ok,$fail):$ok($v)}catch(e){$fail(e)}},0,$probe.ok,$probe.fail)`;

/** Called, between instructions, just before an expression starts and just after it has settled. */
export interface Marks {
  started(): void;
  settled(): void;
}

interface Request {
  readonly id: number;
  readonly marks?: Marks;
  outcome?: { readonly hasThrown: boolean; readonly json: string };
}

export class Probe {
  private request: Request = { id: 0 };
  private text: number[] = [];
  private windowUsed = 0;

  constructor(private readonly chip: Chip) {
    chip.cpu.mapPort(
      Port.Started,
      PORT_BYTES,
      () => 0,
      (address, value) => this.hear(address, value),
    );
  }

  /** Runs code as an upload does, and throws what it throws. Code may restart the board. */
  run(code: string, withinMs: number): void {
    this.begin();
    this.send(code, `poke32(${Port.Returned},${this.request.id})`);
    if (this.await(withinMs) === "silent") throw new Error(`The code ran for over ${withinMs} ms`);
  }

  /** `expression` may be a function, which is given a way to refer to bytes without a copy. */
  evaluate(
    expression: string | ((refer: (bytes: Uint8Array) => string) => string),
    withinMs: number,
    marks?: Marks,
  ): unknown {
    this.begin(marks);
    const text =
      typeof expression === "string" ? expression : expression((bytes) => this.areaOf(bytes));
    this.send(fromTimer(this.request.id, text), "");
    const result = this.await(withinMs);
    if (result === "restarted") throw new Error("The device restarted before it answered");
    if (result !== "silent") return result.value;
    const last = this.chip.problems.at(-1);
    const hint = last ? ` (${last.message})` : "";
    throw new Error(`${text.trim()} has not settled after ${withinMs} ms of virtual time${hint}`);
  }

  private begin(marks?: Marks): void {
    this.request = { id: this.request.id + 1, marks };
    this.windowUsed = 0;
    // Always first, as functions from earlier requests may still be waiting, and point into it.
    this.place(Buffer.from(BEGIN));
  }

  private send(code: string, afterwards: string): void {
    const { firmware, memory, hardware } = this.chip;
    const begin = `eval(E.memoryArea(${WINDOW_START},${BEGIN.length}))(${this.request.id})`;
    // Adding it to a string copies it into RAM, where an upload's code is.
    const evaluate = `eval(""+${this.areaOf(Buffer.from(code))})`;
    const line = Buffer.from(`${ECHO_OFF}${begin};${evaluate};$probe();${afterwards}\n`);
    const device = memory.read8(firmware.addressOf("consoleDevice")) || NO_DEVICE_WITH_FLAG;
    const args = [device, this.place(line), line.length];
    hardware.interrupts.raiseCall(firmware.addressOf("jshPushIOCharEvents"), args);
  }

  private await(withinMs: number): { value: unknown } | "restarted" | "silent" {
    const { chip, request } = this;
    const { boots } = chip;
    chip.runFor(withinMs, () => request.outcome !== undefined || chip.boots !== boots);
    const { outcome } = request;
    if (!outcome) return chip.boots === boots ? "silent" : "restarted";
    const value = outcome.json ? parseJson(outcome.json) : undefined;
    if (outcome.hasThrown) throw new DeviceError(value as Value);
    return { value };
  }

  private areaOf(bytes: Uint8Array): string {
    return `E.memoryArea(${this.place(bytes)},${bytes.length})`;
  }

  /** Copies bytes into the window, and gives their address. */
  private place(bytes: Uint8Array): number {
    const offset = this.windowUsed;
    if (bytes.length > Math.min(MAX_AREA_BYTES, WINDOW_BYTES - offset)) {
      throw new UserError(`${bytes.length} bytes are more than the chip can take`);
    }
    this.chip.memory.window.set(bytes, offset);
    // Flash is written from whole words.
    this.windowUsed = (offset + bytes.length + 3) & ~3;
    return WINDOW_START + offset;
  }

  private hear(address: number, value: number): void {
    if (address >= Port.Text) return void this.text.push(value);
    const { request, chip } = this;
    const json = Buffer.from(this.text.splice(0)).toString("latin1");
    if (value !== request.id) return;
    if (address === Port.Started) chip.time.after(0, () => request.marks?.started());
    else if (address === Port.Settled) chip.time.after(0, () => request.marks?.settled());
    else request.outcome ??= { hasThrown: address === Port.Threw, json };
    chip.cpu.stopSoon();
  }
}

/** Espruino writes `undefined` for a function in an array, which is not JSON. */
function parseJson(json: string): unknown {
  return JSON.parse(
    json.replace(/"(?:[^"\\]|\\.)*"|undefined/g, (token) => (token[0] === '"' ? token : "null")),
  );
}
