/** The label that is on its way. It outlasts a dropped link, so that the host can resume. */
import { Coding, Kind, Label, Rectangle } from "../../format/label.js";
import { Fault } from "../../format/status.js";
import { heatshrink, joined } from "../platform.js";
import { append } from "../store/ring.js";
import {
  entryLengthAt,
  entryOf,
  gapOf,
  readRecord,
  TURNING_ROOM,
  type Draft,
  type LabelStore,
} from "../store/store.js";
import type { Tag } from "../tag.js";
import { bandCountOf, dataLengthOf, dataOf, paste, STRIDE } from "./bands.js";
import { streamBand } from "./stream.js";

/** @internal What a `Begin` message says. */
export interface Offer {
  labelKind: Kind;
  flags: number;
  labelId: number;
  /** The stored label that the records change, or 0. */
  baseId: number;
  payloadBytes: number;
  topRow: number;
  endRow: number;
}

/** @internal */
export interface Incoming {
  offer: Offer;
  received: number;
  /** What has come of the next record, and how many bytes that lacks to be told or taken. */
  pieces: Uint8Array[];
  lacking: number;
  /** The band that a whole label's next record must be for. */
  nextBand: number;
  isPlain: boolean;
  /** A band that records are drawn on. It is stored when they turn to another. */
  openBand?: number;
  openBytes?: Uint8Array;
}

/** So few bands are stored as they are, which spares the unpacking and the packing at each change. */
const MOST_PLAIN_BANDS = 2;

export const isKeptPlain = (store: LabelStore, kind: Kind): boolean =>
  bandCountOf(kind) <= MOST_PLAIN_BANDS &&
  store.ring.capacity >= TURNING_ROOM + 2 * MOST_PLAIN_BANDS * Label.BandBytes;

function storeEntry(store: LabelStore, offer: Offer, entry: Uint8Array): void {
  const draft = store.draft as Draft;
  const band = entry[Rectangle.Band];
  if (offer.baseId) {
    // The bands that do not change stay where they are, so the ring must still be able to turn.
    if (gapOf(store.ring) - entry.length < TURNING_ROOM) throw Fault.StorageFull;
    draft.labelBytes -= entryLengthAt(store.ring, draft.bands[band]);
  }
  draft.labelBytes += entry.length;
  draft.bands[band] = append(store.ring, entry);
}

/** The entry of the band that records were drawn on, which is then no longer open. */
function closeBand(incoming: Incoming): Uint8Array {
  let data = incoming.openBytes as Uint8Array;
  incoming.openBytes = undefined;
  const packed = !incoming.isPlain && new Uint8Array(heatshrink.compress(data));
  const layers = packed && packed.length < data.length ? 1 : 0;
  if (layers) data = packed as Uint8Array;
  const length = data.length;
  const record = [incoming.openBand as number, Coding.OnWhite | layers, 0, 0, STRIDE, length >> 8, length, data];
  return entryOf(record, Rectangle.Data + length);
}

export function storeOpenBand(store: LabelStore, incoming: Incoming): void {
  if (incoming.openBytes) storeEntry(store, incoming.offer, closeBand(incoming));
}

export function takeRecord(tag: Tag, incoming: Incoming, record: Uint8Array): void {
  const store = tag.store;
  const offer = incoming.offer;
  const kind = offer.labelKind;
  const band = record[Rectangle.Band];
  const isOnWhite = record[Rectangle.Coding] & Coding.OnWhite;
  // A whole label has one record for each band, in order, as a controller wants them.
  const isExpected = offer.baseId || (isOnWhite && band === incoming.nextBand++);
  if (!isExpected || band >= bandCountOf(kind)) throw Fault.DamagedLabel;
  if (tag.stream) return streamBand(tag.stream, band, paste(kind, record));

  if (incoming.openBytes && (band !== incoming.openBand || isOnWhite)) {
    storeEntry(store, offer, closeBand(incoming));
  }
  if (isOnWhite && !incoming.isPlain) {
    // Unpacked first, so that a record which does not fit never replaces a good label.
    dataOf(record);
    return storeEntry(store, offer, entryOf(record, record.length));
  }
  let under = incoming.openBytes;
  if (!under && !isOnWhite) {
    under = readRecord(store.ring, (store.draft as Draft).bands[band]);
    under = paste(kind, under);
  }
  incoming.openBand = band;
  incoming.openBytes = paste(kind, record, under);
  // No other record follows for this band, and the heap is needed for the next.
  if (!offer.baseId) storeEntry(store, offer, closeBand(incoming));
}

/** Gives the records that the next piece of the payload completes. It may end anywhere in one. */
export function recordsWith(incoming: Incoming, piece: Uint8Array): Uint8Array[] {
  const records: Uint8Array[] = [];
  incoming.pieces.push(piece);
  if ((incoming.lacking -= piece.length) > 0) return records;
  let rest = joined(incoming.pieces);
  for (;;) {
    const dataBytes = rest.length < Rectangle.Data ? 0 : dataLengthOf(rest);
    if (dataBytes > Label.BandBytes) throw Fault.DamagedLabel;
    if ((incoming.lacking = Rectangle.Data + dataBytes - rest.length) > 0) break;
    records.push(rest.subarray(0, Rectangle.Data + dataBytes));
    rest = rest.subarray(Rectangle.Data + dataBytes);
  }
  // A copy, so that the records before it can be freed.
  incoming.pieces = rest.length ? [E.toUint8Array(rest)] : [];
  return records;
}

export const isComplete = (incoming: Incoming): boolean =>
  !incoming.pieces[0] &&
  (incoming.offer.baseId > 0 || incoming.nextBand === bandCountOf(incoming.offer.labelKind));
