/**
 * Each band has two files. A new label's bands go to the sides that the stored label does not use,
 * and one entry in the journal then makes them all count at once.
 */
import { Kind } from "../format/label.js";
import { Fault } from "../format/status.js";
import { TagFile } from "../format/tag-files.js";
import { bandCount, paste, whiteBand } from "./bands.js";
import { createFile } from "./files.js";
import { state } from "./journal.js";
import { bigEndian, Storage, viewOf } from "./platform.js";

export const CHECKSUM_BYTES = 4;

const fileOf = (band: number, sides: number): string =>
  TagFile.Band + band + "ab"[(sides >> band) & 1];

export const hasCopy = (): boolean => state.storedKind > Kind.White;

export function writeBand(band: number, sides: number, record: Uint8Array): void {
  const name = fileOf(band, sides);
  createFile(name, bigEndian(E.CRC32(record)), CHECKSUM_BYTES + record.length);
  Storage.write(name, record, CHECKSUM_BYTES);
}

export function readBand(kind: Kind, band: number, sides: number): Uint8Array {
  if (kind === Kind.White) return whiteBand(kind, band);
  const text = Storage.read(fileOf(band, sides));
  if (!text) throw Fault.DamagedLabel;
  // A view of the flash, which takes no heap.
  const file = new Uint8Array(E.toArrayBuffer(text));
  const record = file.subarray(CHECKSUM_BYTES);
  if (viewOf(file).getUint32(0) !== E.CRC32(record)) throw Fault.DamagedLabel;
  return paste(record, whiteBand(kind, band));
}

/** Erases the bands that are not the stored label's. */
export function tidy(): void {
  const count = hasCopy() ? bandCount(state.storedKind) : 0;
  Storage.list().forEach((name) => {
    const band = parseInt(name.substr(TagFile.Band.length), 10);
    const isUsed = band < count && name === fileOf(band, state.sides);
    if (name.startsWith(TagFile.Band) && !isUsed) Storage.erase(name);
  });
}
