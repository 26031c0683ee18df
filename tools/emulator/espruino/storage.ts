/** Espruino's Storage as it lies in flash: files end to end, each after a header. */
import { UserError } from "../../user-error.js";
import { PAGE_BYTES, WORD_BYTES } from "../chip/memory.js";

/** A header is a word for the size, with flags in its top byte, and then the name. */
const NAME_BYTES = 28;
const HEADER_BYTES = WORD_BYTES + NAME_BYTES;
const SIZE_MASK = 0xffffff;

export interface StoredFile {
  /** Empty once the file has been erased or replaced. */
  readonly name: string;
  /** Of its header, within Storage. */
  readonly offset: number;
  readonly bytes: Buffer;
}

/** A string holds one byte in each character. */
export const bytesOf = (contents: Uint8Array | string): Uint8Array =>
  typeof contents === "string" ? Buffer.from(contents, "latin1") : contents;

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

const endOf = ({ offset, bytes }: StoredFile): number =>
  roundUp(offset + HEADER_BYTES + bytes.length, WORD_BYTES);

function fileAt(storage: Buffer, offset: number): StoredFile | undefined {
  const start = offset + HEADER_BYTES;
  if (start > storage.length) return undefined;
  const size = storage.readUInt32LE(offset) & SIZE_MASK;
  if (!size || start + size > storage.length) return undefined;
  const [name] = storage.toString("latin1", offset + WORD_BYTES, start).split("\0");
  return { name, offset, bytes: storage.subarray(start, start + size) };
}

/** With those that have been erased. After a gap, the next file may start the next page. */
export function filesIn(storage: Buffer): StoredFile[] {
  const files: StoredFile[] = [];
  for (let file = fileAt(storage, 0); file;) {
    files.push(file);
    const end = endOf(file);
    file = fileAt(storage, end) ?? fileAt(storage, roundUp(end + 1, PAGE_BYTES));
  }
  return files;
}

export const findFile = (storage: Buffer, name: string): StoredFile | undefined =>
  filesIn(storage).find((file) => name !== "" && file.name === name);

/** Adds a file after the last, in place of any of that name. Espruino must not be running. */
export function layFile(storage: Buffer, name: string, bytes: Uint8Array): void {
  if (!name || name.length > NAME_BYTES || !bytes.length) {
    throw new UserError(
      `Cannot store "${name}": a file needs contents, and a name of 1 to ${NAME_BYTES} characters`,
    );
  }
  const last = filesIn(storage).at(-1);
  const offset = last ? endOf(last) : 0;
  const room = Math.max(0, storage.length - offset - HEADER_BYTES);
  if (bytes.length > room) {
    throw new UserError(`Cannot store ${name}: ${bytes.length} bytes, with ${room} free`);
  }
  const old = findFile(storage, name);
  if (old) storage.writeUInt32LE(0, old.offset + WORD_BYTES);
  storage.writeUInt32LE(bytes.length, offset);
  storage.write(name.padEnd(NAME_BYTES, "\0"), offset + WORD_BYTES, "latin1");
  storage.set(bytes, offset + HEADER_BYTES);
}
