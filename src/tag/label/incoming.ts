/** The label that is on its way. It outlasts a dropped link, so that the host can resume. */
import { panel } from "../../chosen.js";
import { Coding, Kind, Label, Rectangle } from "../../format/label.js";
import { Fault } from "../../format/status.js";
import { bandCountOf } from "../../format/store.js";
import { heatshrink } from "../platform.js";
import { append, capacityOf } from "../store/ring.js";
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
import { dataLengthOf, dataOf, paste, STRIDE } from "./bands.js";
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
  /** A band that records are drawn on. It is stored when they turn to another. */
  openBand?: number;
  openBytes?: Uint8Array;
}

/** So few bands are stored as they are, which spares the unpacking and the packing at each change. */
const MOST_PLAIN_BANDS = 2;

export const isKeptPlain = (store: LabelStore, kind: Kind): boolean =>
  bandCountOf(panel, kind) <= MOST_PLAIN_BANDS &&
  capacityOf(store.ring) >= TURNING_ROOM + 2 * MOST_PLAIN_BANDS * Label.BandBytes;

function storeEntry(store: LabelStore, offer: Offer, band: number, entry: Uint8Array): void {
  const draft = store.draft as Draft;
  if (offer.baseId) {
    // The bands that do not change stay where they are, so the ring must still be able to turn.
    if (gapOf(store.ring) - entry.length < TURNING_ROOM) throw Fault.StorageFull;
    draft.labelBytes -= entryLengthAt(store.ring, draft.bands[band]);
  }
  draft.labelBytes += entry.length;
  draft.bands[band] = append(store.ring, entry);
}

/** Stores the open band, if there is one. */
export function closeBand(store: LabelStore, incoming: Incoming): void {
  let data = incoming.openBytes;
  if (!data) return;
  incoming.openBytes = undefined;
  const band = incoming.openBand as number;
  const packed =
    !isKeptPlain(store, incoming.offer.labelKind) && new Uint8Array(heatshrink.compress(data));
  const layers = packed && packed.length < data.length ? 1 : 0;
  if (layers) data = packed as Uint8Array;
  const length = data.length;
  const record = [band, Coding.OnWhite | layers, 0, 0, STRIDE, length >> 8, length, data];
  storeEntry(store, incoming.offer, band, entryOf(record, Rectangle.Data + length));
}

function takeRecord(tag: Tag, incoming: Incoming, record: Uint8Array): void {
  const store = tag.store;
  const kind = incoming.offer.labelKind;
  const band = record[Rectangle.Band];
  const isOnWhite = record[Rectangle.Coding] & Coding.OnWhite;
  // A whole label has one record for each band, in order, as a controller wants them.
  const isExpected = incoming.offer.baseId || (isOnWhite && band === incoming.nextBand++);
  if (!isExpected || band >= bandCountOf(panel, kind)) throw Fault.DamagedLabel;
  if (tag.stream) return streamBand(tag.stream, band, paste(kind, record));

  if (band !== incoming.openBand || isOnWhite) closeBand(store, incoming);
  if (isOnWhite && !isKeptPlain(store, kind)) {
    // Unpacked first, so that a record which does not fit never replaces a good label.
    dataOf(record);
    return storeEntry(store, incoming.offer, band, entryOf(record, record.length));
  }
  const under = isOnWhite
    ? undefined
    : incoming.openBytes || paste(kind, readRecord(store.ring, (store.draft as Draft).bands[band]));
  incoming.openBand = band;
  incoming.openBytes = paste(kind, record, under);
}

/** Takes the next piece of the payload, which may end anywhere in a record. */
export function takePiece(tag: Tag, incoming: Incoming, piece: Uint8Array): void {
  incoming.pieces.push(piece);
  if ((incoming.lacking -= piece.length) > 0) return;
  let rest = E.toUint8Array(incoming.pieces);
  incoming.pieces = [];
  for (;;) {
    const dataBytes = rest.length < Rectangle.Data ? 0 : dataLengthOf(rest);
    if (dataBytes > Label.BandBytes) throw Fault.DamagedLabel;
    if ((incoming.lacking = Rectangle.Data + dataBytes - rest.length) > 0) break;
    takeRecord(
      tag,
      incoming,
      rest.subarray(0, Rectangle.Data + dataBytes) as Uint8Array<ArrayBuffer>,
    );
    rest = rest.subarray(Rectangle.Data + dataBytes);
  }
  // A copy, so that the records before it are freed.
  if (rest.length) incoming.pieces = [E.toUint8Array(rest)];
}

export const isComplete = (incoming: Incoming): boolean =>
  !incoming.pieces[0] &&
  (incoming.offer.baseId > 0 || incoming.nextBand === bandCountOf(panel, incoming.offer.labelKind));
