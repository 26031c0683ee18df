import { PIN_COUNT } from "../board/pins.js";
import { BufferValue, Callback, InFlash, PinValue, type Value } from "../board/values.js";
import type { FlashTracker } from "./flash-tracker.js";
import { DeviceBytes, elementsOf, memoryOf } from "./typed-arrays.js";

type DeviceFunction = (...args: unknown[]) => unknown;

/** Converts between the device's objects and the values that the board takes. */
export class Marshal {
  readonly callbacks = new Map<number, DeviceFunction>();
  readonly pins: object[];
  /** Espruino's `Pin`, which works with or without `new`. Each device changes its own prototype. */
  readonly Pin: (pin: unknown) => object;
  private lastId = 0;

  constructor(private readonly flash: FlashTracker) {
    const pins: object[] = [];
    this.pins = pins;
    this.Pin = function (pin) {
      return pins[Number(String(pin).replace("D", ""))];
    };
    Object.assign(this.Pin.prototype, {
      valueOf(this: object) {
        return pins.indexOf(this);
      },
      toString(this: object) {
        return `D${pins.indexOf(this)}`;
      },
      toJSON(this: object) {
        return this.toString();
      },
    });
    while (pins.length < PIN_COUNT) pins.push(Object.create(this.Pin.prototype));
  }

  toHost(value: unknown): Value {
    if (typeof value === "string") return this.flash.holds(value) ? new InFlash(value) : value;
    if (typeof value === "function") return this.keep(value as DeviceFunction);
    if (typeof value !== "object" || value === null) return value as Value;
    if (Array.isArray(value)) return value.map((item) => this.toHost(item));
    if (value instanceof this.Pin) return new PinValue(Number(value));

    const memory = memoryOf(value);
    if (!memory) return this.fieldsToHost(value as Record<string, unknown>);
    const elements = elementsOf(value);
    if (elements.length !== memory.length) return Array.from(elements);
    return this.flash.holds(memory.buffer) ? new InFlash(memory.slice()) : memory.slice();
  }

  toDevice(value: Value): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Uint8Array) return new DeviceBytes(value);
    if (value instanceof BufferValue) return new DeviceBytes(value.bytes).buffer;
    if (value instanceof InFlash) return this.toDevice(value.data);
    if (value instanceof PinValue) return this.pins[value.number];
    if (value instanceof Callback) return this.callbacks.get(value.id);
    if (Array.isArray(value)) return value.map((item) => this.toDevice(item));
    return Object.fromEntries(Object.entries(value).map(([key, v]) => [key, this.toDevice(v)]));
  }

  /** `{ callback }` is Espruino's form for data that is made on demand. */
  private fieldsToHost(fields: Record<string, unknown>): Value {
    const { callback, data, count } = fields;
    if (typeof callback === "function") return this.toHost(callback() ?? []);
    if (typeof count === "number" && typeof data === "object" && data && "callback" in data) {
      return Array.from({ length: count }, () => this.toHost(data));
    }
    return Object.fromEntries(Object.entries(fields).map(([key, v]) => [key, this.toHost(v)]));
  }

  private keep(callback: DeviceFunction): Callback {
    const id = ++this.lastId;
    this.callbacks.set(id, callback);
    return new Callback(id, () => this.callbacks.delete(id));
  }
}
