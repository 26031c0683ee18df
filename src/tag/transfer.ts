/** The answers to `Begin` and `Data`. Only verified messages get here. */
import { panel } from "../chosen.js";
import { Kind, Label } from "../format/label.js";
import { Begin, BeginFlag, Protocol, Reply, Result } from "../format/messages.js";
import { Fault, type Hold } from "../format/status.js";
import { TagStorage } from "../format/tag-files.js";
import { bandCount } from "./bands.js";
import { holdReason, isBehind, restSeconds } from "./care.js";
import { foreignBytes, roomInStorage } from "./files.js";
import { commit, expectLabel, hasEveryBand, type Incoming } from "./incoming.js";
import { save, state } from "./journal.js";
import { attend, noteChange } from "./keeper.js";
import { alarm, viewOf } from "./platform.js";
import { glance } from "./sensors.js";
import { CHECKSUM_BYTES, tidy } from "./store.js";
import { closeStream, isStreaming, openStream } from "./stream.js";
import { noteFault } from "./work.js";

/** A result, and the value that goes with it. */
export type Answer = readonly [Result, number?];
export type Answering = Answer | Promise<Answer>;

let incoming: Incoming | undefined;

export const isReceiving = (): boolean => !!incoming;

/** A stream keeps the panel awake, so it is not waited for without end. */
const expireIn = alarm(() => isStreaming() && abandon());

function abandon(): Promise<unknown> {
  incoming = undefined;
  return isStreaming() ? closeStream(false) : Promise.resolve();
}

const isForced = (offer: DataView): number => offer.getUint8(Begin.Flags) & BeginFlag.Force;

const heldBack = (result: Result, hold: Hold): Answer => [
  result,
  (hold << Reply.HoldShift) | restSeconds(),
];

function outcome(offer: DataView, hold?: Hold): Answer {
  if (state.shownId === offer.getUint32(Begin.LabelId)) return [Result.Updated];
  return hold ? heldBack(Result.Deferred, hold) : [Result.Failed];
}

function showStored(offer: DataView): Answering {
  if (!isBehind()) return [Result.Unchanged];
  state.fault = Fault.None;
  return attend(true, isForced(offer)).then((hold) => outcome(offer, hold));
}

function askForMore(label: Incoming): Answer {
  if (isStreaming()) expireIn(Protocol.StallMs);
  return [Result.SendMore, label.received];
}

function startStream(label: Incoming): Answering {
  const offer = label.offer;
  glance();
  const hold = !isForced(offer) && holdReason();
  if (hold) return heldBack(Result.CannotHold, hold);
  return openStream(offer.getUint8(Begin.Kind), offer.getUint32(Begin.LabelId)).then(() =>
    isStreaming() ? askForMore((incoming = label)) : [Result.Failed],
  );
}

function isValid(offer: DataView): boolean {
  const kind = offer.getUint8(Begin.Kind);
  const lastRow = offer.getUint16(Begin.LastRow);
  return (
    kind >= Kind.White &&
    kind <= (panel.grayPlanes ? Kind.Gray : Kind.Inks) &&
    offer.getUint32(Begin.LabelId) > 0 &&
    // Twice the raw size leaves room for the header of any sensible record.
    offer.getUint32(Begin.PayloadBytes) <= 2 * Label.BandBytes * bandCount(kind) &&
    offer.getUint16(Begin.FirstRow) <= lastRow &&
    lastRow < panel.height
  );
}

const isSameOffer = (one: DataView, other: DataView): boolean =>
  [Begin.LabelId, Begin.BaseId, Begin.PayloadBytes].every(
    (field) => one.getUint32(field) === other.getUint32(field),
  );

export function begin(message: Uint8Array): Answering {
  const offer = viewOf(message);
  if (message.length !== Begin.Length || !isValid(offer)) return [Result.BadRequest];
  if (incoming && isSameOffer(incoming.offer, offer)) {
    incoming.offer = offer;
    return askForMore(incoming);
  }
  if (isStreaming()) return abandon().then(() => [Result.NoTransfer]);

  const kind: Kind = offer.getUint8(Begin.Kind);
  const baseId = offer.getUint32(Begin.BaseId);
  const payloadBytes = offer.getUint32(Begin.PayloadBytes);
  if (offer.getUint32(Begin.LabelId) === (state.storedId || state.shownId))
    return showStored(offer);
  if (baseId && (baseId !== state.storedId || kind !== state.storedKind)) return [Result.WrongBase];

  incoming = undefined;
  noteChange();
  tidy();
  const label = expectLabel(offer);
  const overhead = bandCount(kind) * (TagStorage.FileOverhead + CHECKSUM_BYTES);
  const lacking = baseId || !payloadBytes ? 0 : payloadBytes + overhead - roomInStorage();
  if (lacking <= 0) {
    incoming = label;
    return data(new Uint8Array(0));
  }
  if (lacking <= foreignBytes()) return refuse(Fault.StorageFull);
  return startStream(label);
}

/** Gives up on the transfer. The stored label and the glass are as they were. */
function refuse(error: unknown): Answering {
  noteFault(error);
  return abandon().then(() => {
    tidy();
    save();
    return [error === Fault.StorageFull ? Result.StorageFull : Result.Failed];
  });
}

export function data(piece: Uint8Array): Answering {
  const label = incoming;
  if (!label) return [Result.NoTransfer];
  const left = label.offer.getUint32(Begin.PayloadBytes) - label.received - piece.length;
  if (left < 0) return [Result.BadRequest];
  try {
    const endsWithARecord = label.take(piece);
    label.received += piece.length;
    if (left) return askForMore(label);
    if (!endsWithARecord || !hasEveryBand(label)) throw Fault.DamagedLabel;
  } catch (error) {
    return refuse(error);
  }

  incoming = undefined;
  expireIn();
  if (!isStreaming()) {
    commit(label);
    return showStored(label.offer);
  }
  state.fault = Fault.None;
  return closeStream(true).then(() => outcome(label.offer));
}
