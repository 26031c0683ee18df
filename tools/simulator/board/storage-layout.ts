/** How Espruino lays files out in flash: a size word, a name, then the data, padded to words. */
import { bytesToString, stringToBytes } from "./values.js";

export const PAGE_BYTES = 4096;
export const WORD_BYTES = 4;
export const HEADER_BYTES = 32;
export const NAME_BYTES = 28;
export const ERASED = 0xff;

export const footprint = (size: number): number =>
  HEADER_BYTES + Math.ceil(size / WORD_BYTES) * WORD_BYTES;

export const isErased = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === ERASED);

export interface StoredFile {
  /** Empty once erased: the space stays taken until Storage is compacted. */
  name: string;
  data: Uint8Array;
}

/** A file whose data is a view of the flash. */
export interface PlacedFile extends StoredFile {
  /** Of its header, from the start of Storage. */
  at: number;
}

export function headerOf(name: string, size: number): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  new DataView(header.buffer).setUint32(0, size, true);
  header.set(stringToBytes(name.slice(0, NAME_BYTES)), WORD_BYTES);
  return header;
}

/** The file whose header is at `at`, unless that is erased or makes no sense. */
export function fileAt(flash: Uint8Array, at: number): PlacedFile | undefined {
  const start = at + HEADER_BYTES;
  if (start > flash.length) return undefined;
  // The top byte of the size word holds flags.
  const size = flash[at] | (flash[at + 1] << 8) | (flash[at + 2] << 16);
  if (size === 0 || start + size > flash.length) return undefined;
  const [name] = bytesToString(flash.subarray(at + WORD_BYTES, start)).split("\0");
  return { at, name, data: flash.subarray(start, start + size) };
}

export const endOf = (file: PlacedFile): number => file.at + footprint(file.data.length);

const pageAfter = (at: number): number => at - (at % PAGE_BYTES) + PAGE_BYTES;

/** Where no header follows a file, Espruino tries the start of the next page. */
export function filesIn(flash: Uint8Array): PlacedFile[] {
  const files = [];
  for (let file = fileAt(flash, 0); file;) {
    files.push(file);
    file = fileAt(flash, endOf(file)) ?? fileAt(flash, pageAfter(endOf(file)));
  }
  return files;
}

/** Espruino's test at boot: the last place where it looked for a header must be erased. */
export function isCorrupt(flash: Uint8Array): boolean {
  const last = filesIn(flash).at(-1);
  if (!last) return !isErased(flash);
  const end = endOf(last);
  if (end + HEADER_BYTES > flash.length) return false;
  const at = pageAfter(end) < flash.length ? pageAfter(end) : end;
  return !isErased(flash.subarray(at, at + HEADER_BYTES));
}

/** The flash that holds these files and nothing else. */
export function layOut(files: readonly StoredFile[], totalBytes: number): Uint8Array {
  const flash = new Uint8Array(totalBytes).fill(ERASED);
  let at = 0;
  for (const { name, data } of files) {
    flash.set(headerOf(name, data.length), at);
    flash.set(data, at + HEADER_BYTES);
    at += footprint(data.length);
  }
  return flash;
}
