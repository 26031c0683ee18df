/** Reads what firmware 1 left in Storage: two files of journal, and a file for each band. */
import { panel } from "../../chosen.js";
import type { Process } from "../../espruino.js";
import { bandCountOf, stateOf, Store } from "../../format/store.js";
import { Version1, Version1Word } from "../../format/tag-files.js";
import { bigEndian, Storage, wordsOf } from "../platform.js";
import { checksumOf, entryOf, type LabelStore } from "./store.js";

declare const process: Process;

/** For the band at hand and its copies. */
const SPARE_BLOCKS = 450;

/** A label that the heap cannot hold while the store is laid out stays only on the glass. */
export const hasRoomForBand = (): boolean => process.memory().free > SPARE_BLOCKS;

/** Takes over the state, and gives the entries of the label's bands. Damaged ones are left out. */
export function readVersion1(store: LabelStore): Uint8Array[] {
  const entries: Uint8Array[] = [];
  let newest: Uint32Array | undefined;
  const journal = E.toUint8Array(
    Storage.read(Version1.Journal + 0) || "",
    Storage.read(Version1.Journal + 1) || "",
  );
  for (let at = 0; at < journal.length; at += Version1.EntryBytes) {
    const words = wordsOf(journal.subarray(at, at + Version1.EntryBytes));
    const checksum = checksumOf(
      store.ownerId,
      journal.subarray(at, at + 4 * Version1Word.Checksum),
    );
    const isNewer = !newest || words[Version1Word.Sequence] > newest[Version1Word.Sequence];
    if (isNewer && words[Version1Word.Checksum] === checksum) newest = words;
  }
  if (!newest) return entries;

  Object.assign(store.state, stateOf(newest));
  for (let band = 0; band < bandCountOf(panel, store.state.storedKind); band++) {
    const file =
      Storage.read(Version1.Band + band + "ab"[(newest[Version1Word.Sides] >> band) & 1]) || "";
    const record = file.substr(Store.ChecksumBytes);
    if (file.startsWith(E.toString(bigEndian(E.CRC32(record)))) && hasRoomForBand()) {
      entries.push(entryOf(record, record.length));
    }
  }
  return entries;
}
