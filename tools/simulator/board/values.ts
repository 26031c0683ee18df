/** What crosses between device code and the host. A string holds one byte in each character. */
export type Value =
  | undefined
  | null
  | boolean
  | number
  | string
  | Uint8Array
  | PinValue
  | InFlash
  | BufferValue
  | Callback
  | Value[]
  | Fields;

export interface Fields {
  [key: string]: Value;
}

/** Functions for device code, by the path it calls them at: `"digitalWrite"`, `"NRF.sleep"`. */
export type HostFunctions = Record<string, ((...args: Value[]) => Value) | Procedure>;
type Procedure = (...args: Value[]) => void;

export class PinValue {
  constructor(readonly number: number) {}
}

/** A string or byte array that points into flash, where the nRF52's DMA cannot reach. */
export class InFlash {
  constructor(readonly data: string | Uint8Array) {}
}

/** Reaches the device as an ArrayBuffer, where a Uint8Array would reach it as a view. */
export class BufferValue {
  constructor(readonly bytes: Uint8Array) {}
}

/** A function of the device's code. The device keeps it alive until it is released. */
export class Callback {
  constructor(
    readonly id: number,
    readonly release: () => void,
  ) {}
}

export function isFields(value: Value): value is Fields {
  return (
    typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

export function fieldsOf(value: Value): Fields {
  return isFields(value) ? value : {};
}

/** Espruino's conversion for a native function's integer argument. */
export function integerOf(value: unknown): number {
  return (value instanceof PinValue ? value.number : Number(value)) | 0;
}

export function stringToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function bytesToString(bytes: Uint8Array): string {
  const step = 4096;
  let text = "";
  for (let at = 0; at < bytes.length; at += step) {
    text += String.fromCharCode(...bytes.subarray(at, at + step));
  }
  return text;
}

export function textOf(value: Value): string {
  const data = value instanceof InFlash ? value.data : value;
  return data instanceof Uint8Array ? bytesToString(data) : String(data);
}

/** One stretch of memory that Espruino hands to a peripheral in one go. */
export interface Piece {
  bytes: Uint8Array;
  inFlash: boolean;
}

/** Flattens Espruino's data arguments: numbers, strings, arrays and `{ data, count }`, nested. */
export function piecesOf(value: Value): Piece[] {
  if (value instanceof InFlash) return [{ bytes: bytesOf(value.data), inFlash: true }];
  if (value instanceof Uint8Array) return [{ bytes: value, inFlash: false }];
  if (typeof value === "string") return piecesOf(stringToBytes(value));
  if (typeof value === "number" || typeof value === "boolean" || value instanceof PinValue) {
    return piecesOf(Uint8Array.of(integerOf(value)));
  }
  if (Array.isArray(value)) return value.flatMap(piecesOf);
  if (!isFields(value)) throw new TypeError(`Expecting Number or iterable, got ${typeof value}`);
  if (typeof value.count !== "number" || value.data === undefined) {
    throw new TypeError("A data object must be { data, count } or { callback }");
  }
  const once = piecesOf(value.data);
  return Array.from({ length: value.count }, () => once).flat();
}

export function joinPieces(pieces: Piece[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, { bytes }) => sum + bytes.length, 0));
  let at = 0;
  for (const { bytes } of pieces) {
    joined.set(bytes, at);
    at += bytes.length;
  }
  return joined;
}

export function bytesOf(value: Value): Uint8Array {
  return joinPieces(piecesOf(value));
}
