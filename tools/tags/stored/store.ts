/** Reads a tag's store, and writes the smallest one that holds the same. */
import { Kind, Label, Rectangle } from "../../../src/format/label.js";
import { bandCountOf, entryWordsOf, Store, Word } from "../../../src/format/store.js";
import { concat, split, viewOf } from "../../bytes.js";
import { newestEntry, seal, setWord, WORD_BYTES, wordOf, type Owner } from "./entries.js";

export interface Stored {
  /** The newest state entry. */
  readonly state: Uint8Array;
  /** The entries of the label's bands. The firmware checks each as it reads it. */
  readonly bands: readonly Uint8Array[];
}

/** The state's words on either side of `Word.StoredKind`. */
const STORED_ID = Word.StoredKind - 1;
const LABEL_BYTES = Word.StoredKind + 1;

const words = (...values: number[]): Uint8Array => {
  const bytes = new Uint8Array(WORD_BYTES * values.length);
  values.forEach((value, index) => setWord(bytes, index, value));
  return bytes;
};

/** The pages without their serial numbers. */
function ringOf(file: Uint8Array): Uint8Array | undefined {
  if (file.length < Store.HeaderBytes || wordOf(file, 0) !== Store.Version) return undefined;
  const pages = split(file.subarray(wordOf(file, 1)), Store.PageBytes);
  return concat(pages.map((page) => page.subarray(WORD_BYTES)));
}

function stateIn(ring: Uint8Array, owner: Owner): Uint8Array | undefined {
  const length = WORD_BYTES * entryWordsOf(owner.panel.driver);
  const marked = [];
  for (let at = 0; at + length <= ring.length; at += WORD_BYTES) {
    const entry = ring.subarray(at, at + length);
    if (wordOf(entry, Word.Mark) === Store.MarkWord) marked.push(entry);
  }
  return newestEntry(marked, Word.Position, owner);
}

function bandAt(ring: Uint8Array, position: number): Uint8Array {
  const capacity = Math.ceil(ring.length / Store.PageData) * Store.PageData;
  // A band may run over the ring's end.
  const rest = concat([ring.subarray(position % capacity), ring]);
  const dataBytes = Math.min(viewOf(rest).getUint16(Rectangle.DataBytes), Label.BandBytes);
  const recordWords = Math.ceil((Rectangle.Data + dataBytes) / WORD_BYTES);
  return rest.subarray(0, WORD_BYTES * recordWords + Store.ChecksumBytes);
}

/** Nothing if the file holds no state of this tag's. */
export function parseStore(file: Uint8Array, owner: Owner): Stored | undefined {
  const ring = ringOf(file);
  const state = ring && stateIn(ring, owner);
  if (!state) return undefined;
  const bands = Array.from(
    { length: bandCountOf(owner.panel.driver, wordOf(state, Word.StoredKind)) },
    (_unused, band) => bandAt(ring, wordOf(state, Word.Bands + band)),
  );
  return { state, bands };
}

/** The state, then the bands. The firmware lays it out anew at boot, as it ends within a page. */
export function smallestStore({ state, bands }: Stored, owner: Owner): Uint8Array {
  const entry = Uint8Array.from(state);
  setWord(entry, Word.Position, 0);
  let position = entry.length;
  bands.forEach((band, index) => {
    setWord(entry, Word.Bands + index, position);
    position += band.length;
  });
  if (!bands.length && wordOf(entry, Word.StoredKind) > Kind.White) {
    for (const word of [STORED_ID, Word.StoredKind, LABEL_BYTES]) setWord(entry, word, 0);
  }
  seal(entry, owner);

  const padding = position % Store.PageData ? [] : [words(0)];
  const pages = split(concat([entry, ...bands, ...padding]), Store.PageData);
  return concat([
    words(Store.Version, Store.HeaderBytes),
    ...pages.flatMap((page, serial) => [words(serial), page]),
  ]);
}
