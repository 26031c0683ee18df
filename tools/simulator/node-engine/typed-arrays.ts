import { stringToBytes } from "../board/values.js";
import { Allocator } from "./allocator.js";

const isIndex = (key: string | symbol): boolean => typeof key === "string" && /^\d+$/.test(key);

/** In Espruino an ArrayBuffer is also a byte array, with a length and indices. */
const BUFFER_PROTOTYPE: object = new Proxy(Object.create(ArrayBuffer.prototype), {
  get: (target, key, buffer: ArrayBuffer) => {
    if (key === "length") return buffer.byteLength;
    return isIndex(key) ? new Uint8Array(buffer)[Number(key)] : Reflect.get(target, key, buffer);
  },
  set: (target, key, value: number, buffer: ArrayBuffer) => {
    if (!isIndex(key)) return Reflect.set(target, key, value, buffer);
    new Uint8Array(buffer)[Number(key)] = value;
    return true;
  },
});

/** A buffer that takes room in the device's heap. */
export function deviceBuffer(buffer: ArrayBufferLike): ArrayBuffer {
  if (Object.getPrototypeOf(buffer) !== BUFFER_PROTOTYPE) Allocator.current?.newBuffer(buffer);
  return Object.setPrototypeOf(buffer, BUFFER_PROTOTYPE);
}

/** A buffer that on a board shares its memory with a string. Here it is a copy. */
export function bufferOver(text: string): ArrayBuffer {
  const { buffer } = stringToBytes(text);
  Allocator.current?.wrap(buffer, text);
  return Object.setPrototypeOf(buffer, BUFFER_PROTOTYPE);
}

/** The elements of a string, a buffer or an array, without copying those of the last two. */
export function elementsOf(source: unknown): ArrayLike<number> {
  if (typeof source === "string") return stringToBytes(source);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (Array.isArray(source) || ArrayBuffer.isView(source)) return source as ArrayLike<number>;
  throw new Error(`Expecting a String or an Array, got ${typeof source}`);
}

/** The memory behind a buffer or a view of one, or else the bytes of a string. */
export function memoryOf(source: unknown): Uint8Array | undefined {
  if (typeof source === "string") return stringToBytes(source);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (!ArrayBuffer.isView(source)) return undefined;
  return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

/** Espruino's `set` takes strings and drops what does not fit, and its `slice` gives an Array. */
function deviceArrayClass(type: unknown): Uint8ArrayConstructor {
  const Native = type as new (...args: unknown[]) => Uint8Array;
  const slice = function (this: Uint8Array, start?: number, end?: number): number[] {
    return Array.from(this.subarray(start, end));
  };
  class DeviceArray extends Native {
    constructor(...args: unknown[]) {
      if (typeof args[0] === "string") throw new Error("Unsupported first argument of type String");
      super(...args);
      deviceBuffer(this.buffer);
    }

    static override [Symbol.hasInstance](value: unknown): boolean {
      return value instanceof Native;
    }

    override set(source: unknown, offset = 0): void {
      const elements = elementsOf(source);
      const room = this.length - offset;
      if (room <= 0) return;
      super.set(elements.length > room ? Array.from(elements).slice(0, room) : elements, offset);
    }
  }
  Object.defineProperty(DeviceArray.prototype, "slice", { value: slice });
  return DeviceArray as unknown as Uint8ArrayConstructor;
}

export const DeviceBytes = deviceArrayClass(Uint8Array);

const OTHER_ARRAYS = [
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];

export const TYPED_ARRAYS = {
  ...Object.fromEntries(OTHER_ARRAYS.map((type) => [type.name, deviceArrayClass(type)])),
  Uint8Array: DeviceBytes,
  ArrayBuffer: new Proxy(ArrayBuffer, {
    construct: (_, [length]) => deviceBuffer(new ArrayBuffer(length)),
  }),
};
