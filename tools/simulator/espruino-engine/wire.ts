import {
  BufferValue,
  Callback,
  type Fields,
  InFlash,
  PinValue,
  textOf,
  type Value,
} from "../board/values.js";
import { highPin, LENGTH_DIGITS } from "./shim.js";

const LAST_NATIVE_PIN = 32;
const NEWLINE = 0x0a;
const WORDS: Fields = { undefined, null: null, true: true, false: false };

export type Message =
  | { kind: "call"; path: string; args: Value[]; heapUsage?: number }
  | { kind: "idle"; errorFlags: string[] };

/** Reads the shim's stream: one tagged line for each value, with raw bytes after a length. */
export class MessageReader {
  private pending: Buffer = Buffer.alloc(0);
  private open: Value[][] = [[]];

  constructor(private readonly callbackFor: (id: number) => Callback) {}

  push(chunk: Buffer): void {
    this.pending = Buffer.concat([this.pending, chunk]);
  }

  /** The next whole message, if one has arrived. */
  take(): Message | undefined {
    for (;;) {
      const end = this.pending.indexOf(NEWLINE);
      if (end < 0) return undefined;
      const line = this.pending.toString("latin1", 0, end);
      const [tag, [word, note]] = [line[0], line.slice(1).split(" ")];
      const next = end + 1 + (tag === "s" || tag === "b" ? Number(word) : 0);
      if (next > this.pending.length) return undefined;
      const raw = this.pending.subarray(end + 1, next);
      this.pending = this.pending.subarray(next);

      if (tag === "[") this.open.push([]);
      else if (tag === "!" || tag === "?") return this.finish(tag, word, note);
      else {
        const value = this.value(tag, word, raw);
        const flashData = note && (typeof value === "string" || value instanceof Uint8Array);
        this.open[this.open.length - 1].push(flashData ? new InFlash(value) : value);
      }
    }
  }

  private finish(tag: string, word: string, note?: string): Message {
    const args = this.open[0].at(-1);
    this.open = [[]];
    if (tag === "?") return { kind: "idle", errorFlags: word.split(",") };
    const heapUsage = note === undefined ? note : Number(note);
    return { kind: "call", path: word, args: Array.isArray(args) ? args : [], heapUsage };
  }

  private value(tag: string, word: string, raw: Buffer): Value {
    if (tag === "s") return raw.toString("latin1");
    if (tag === "b") return new Uint8Array(raw);
    if (tag === "p") return new PinValue(Number(word));
    if (tag === "f") return this.callbackFor(Number(word));
    if (tag === "=") return word in WORDS ? WORDS[word] : Number(word);
    const items = this.open.pop() ?? [];
    if (tag === "]") return items;
    const fields: Fields = {};
    for (let at = 0; at < items.length; at += 2) fields[textOf(items[at])] = items[at + 1];
    return fields;
  }
}

/** An expression for the shim to evaluate. Strings and bytes follow it raw, so none is escaped. */
export class Reply {
  private readonly raw: Buffer[] = [];

  expression(value: Value): string {
    if (value instanceof InFlash) return this.expression(value.data);
    if (typeof value === "string") return this.read(Buffer.from(value, "latin1"));
    if (value instanceof Uint8Array) return `E.toUint8Array(${this.read(Buffer.from(value))})`;
    if (value instanceof BufferValue) return `${this.expression(value.bytes)}.buffer`;
    if (value instanceof PinValue) {
      return value.number > LAST_NATIVE_PIN ? highPin(value.number) : `D${value.number}`;
    }
    if (value instanceof Callback) return `$C[${value.id}]`;
    if (Array.isArray(value)) return `[${value.map((item) => this.expression(item)).join()}]`;
    if (typeof value !== "object" || value === null) return String(value);
    const fields = Object.entries(value).map(
      ([key, field]) => `${JSON.stringify(key)}:${this.expression(field)}`,
    );
    return `({${fields.join()}})`;
  }

  frame(code: string): Buffer {
    // Padded with spaces, as Espruino reads a leading zero as octal.
    const text = String(code.length).padStart(LENGTH_DIGITS) + code;
    return Buffer.concat([Buffer.from(text, "latin1"), ...this.raw]);
  }

  private read(bytes: Buffer): string {
    this.raw.push(bytes);
    return `$R(${bytes.length})`;
  }
}
