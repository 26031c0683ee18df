/**
 * What the tag remembers. Each change appends the whole state, with a checksum, to one of two
 * files. So a change either happens or does not, and flash is erased only when Storage fills.
 */
import { panel } from "../chosen.js";
import { Kind } from "../format/label.js";
import { Fault } from "../format/status.js";
import { TagFile, TagStorage } from "../format/tag-files.js";
import { createFile } from "./files.js";
import { bigEndian, Storage } from "./platform.js";
import { settings } from "./settings.js";

/** Stored as 32-bit words, in this order. Times are seconds of the tag's own clock. */
export const state = {
  version: TagStorage.Version,
  sequence: 0,
  boots: 0,
  savedAt: 0,
  refreshedAt: 0,
  shownId: 0,
  storedId: 0,
  storedKind: Kind.None,
  /** A bit for each band: which of its two files belongs to the stored label. */
  sides: 0,
  partials: 0,
  /** Refreshes in a row that a restart cut short, counting one that is under way. */
  unfinished: 0,
  fault: Fault.None,
  measuredAt: 0,
  temperature: 0,
};

const enum Entry {
  Words = 14,
  /** With the checksum. */
  Bytes = 60,
}

const SLOTS_PER_FILE = TagStorage.JournalBytes / Entry.Bytes;
const SLOTS = 2 * SLOTS_PER_FILE;
const ERASED = 0xff;

let nextSlot = 0;

const fileOf = (slot: number): string => TagFile.Journal + (slot < SLOTS_PER_FILE ? 0 : 1);
const offsetOf = (slot: number): number => (slot % SLOTS_PER_FILE) * Entry.Bytes;

const readSlot = (slot: number): Uint8Array<ArrayBuffer> =>
  E.toUint8Array(Storage.read(fileOf(slot), offsetOf(slot), Entry.Bytes) || "");

/** It covers who wrote the entry, so a board that becomes another tag starts afresh. */
const checksum = (words: Uint32Array): number =>
  E.CRC32(
    E.toUint8Array(
      bigEndian(settings.tagId),
      panel.imageId,
      new Uint8Array(words.buffer, 0, 4 * Entry.Words),
    ),
  );

export function save(): void {
  const words = new Uint32Array(Entry.Words + 1);
  state.sequence++;
  state.savedAt = getTime();
  words.set(Object.values(state));
  words[Entry.Words] = checksum(words);

  const entry = new Uint8Array(words.buffer);
  if (offsetOf(nextSlot)) Storage.write(fileOf(nextSlot), entry, offsetOf(nextSlot));
  else createFile(fileOf(nextSlot), entry, TagStorage.JournalBytes);
  nextSlot = (nextSlot + 1) % SLOTS;
}

export function load(): void {
  for (let slot = 0; slot < SLOTS; slot++) {
    const words = new Uint32Array(readSlot(slot).buffer);
    if (words.length && words[1] > state.sequence && words[Entry.Words] === checksum(words)) {
      Object.keys(state).forEach(
        (field, index) => ((state as Record<string, number>)[field] = words[index]),
      );
      nextSlot = slot + 1;
    }
  }
  // Flash can be written only once, so an entry that a power cut tore is passed over.
  while (offsetOf(nextSlot) && readSlot(nextSlot).some((byte) => byte !== ERASED)) nextSlot++;
  nextSlot %= SLOTS;
}

/** With both files in place, starting one anew needs no more room than it frees. */
export function reserveJournal(): void {
  [0, SLOTS_PER_FILE].forEach((slot) => {
    if (!state.sequence || !readSlot(slot).length) {
      createFile(fileOf(slot), [ERASED], TagStorage.JournalBytes);
    }
  });
}
