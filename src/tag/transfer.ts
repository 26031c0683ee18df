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

/** Called once for each request. A callback, since a promise takes some 30 blocks of heap. */
export type Answer = (result: Result, value?: number) => void;

let incoming: Incoming | undefined;

export const isReceiving = (): boolean => !!incoming;

function abandon(then?: () => void): void {
  incoming = undefined;
  if (isStreaming()) closeStream(false, then);
  else if (then) then();
}

/** A stream keeps the panel awake, so it is not waited for without end. */
const expireIn = alarm(() => isStreaming() && abandon());

const isForced = (offer: DataView): number => offer.getUint8(Begin.Flags) & BeginFlag.Force;

const withRest = (hold: Hold): number => (hold << Reply.HoldShift) | restSeconds();

function tellOutcome(offer: DataView, answer: Answer, hold?: Hold): void {
  if (state.shownId === offer.getUint32(Begin.LabelId)) answer(Result.Updated);
  else if (hold) answer(Result.Deferred, withRest(hold));
  else answer(Result.Failed);
}

function showStored(offer: DataView, answer: Answer): void {
  if (!isBehind()) return answer(Result.Unchanged);
  state.fault = Fault.None;
  attend((hold) => tellOutcome(offer, answer, hold), isForced(offer));
}

function askForMore(label: Incoming, answer: Answer): void {
  incoming = label;
  if (isStreaming()) expireIn(Protocol.StallMs);
  answer(Result.SendMore, label.received);
}

function startStream(label: Incoming, answer: Answer): void {
  const offer = label.offer;
  glance();
  const hold = !isForced(offer) && holdReason();
  if (hold) return answer(Result.CannotHold, withRest(hold));
  openStream(offer.getUint8(Begin.Kind), offer.getUint32(Begin.LabelId), () =>
    isStreaming() ? askForMore(label, answer) : answer(Result.Failed),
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

export function begin(message: Uint8Array, answer: Answer): void {
  const offer = viewOf(message);
  if (message.length !== Begin.Length || !isValid(offer)) return answer(Result.BadRequest);
  if (incoming && isSameOffer(incoming.offer, offer)) {
    incoming.offer = offer;
    return askForMore(incoming, answer);
  }
  if (isStreaming()) return abandon(() => answer(Result.NoTransfer));

  const kind: Kind = offer.getUint8(Begin.Kind);
  const baseId = offer.getUint32(Begin.BaseId);
  const payloadBytes = offer.getUint32(Begin.PayloadBytes);
  const isKnown = offer.getUint32(Begin.LabelId) === (state.storedId || state.shownId);
  if (isKnown) return showStored(offer, answer);
  if (baseId && (baseId !== state.storedId || kind !== state.storedKind)) {
    return answer(Result.WrongBase);
  }

  incoming = undefined;
  noteChange();
  tidy();
  const label = expectLabel(offer);
  const overhead = bandCount(kind) * (TagStorage.FileOverhead + CHECKSUM_BYTES);
  // A change's bands are compressed here, so their size is known only when they are written.
  const lacking = baseId || !payloadBytes ? 0 : payloadBytes + overhead - roomInStorage();
  if (lacking <= 0) {
    incoming = label;
    data(new Uint8Array(0), answer);
  } else if (lacking <= foreignBytes()) refuse(Fault.StorageFull, answer);
  else startStream(label, answer);
}

/** Gives up on the transfer. The stored label and the glass are as they were. */
function refuse(error: unknown, answer: Answer): void {
  noteFault(error);
  abandon(() => {
    tidy();
    save();
    answer(error === Fault.StorageFull ? Result.StorageFull : Result.Failed);
  });
}

export function data(piece: Uint8Array, answer: Answer): void {
  const label = incoming;
  if (!label) return answer(Result.NoTransfer);
  const left = label.offer.getUint32(Begin.PayloadBytes) - label.received - piece.length;
  if (left < 0) return answer(Result.BadRequest);
  try {
    const endsWithARecord = label.take(piece);
    if (!left && !(endsWithARecord && hasEveryBand(label))) throw Fault.DamagedLabel;
  } catch (error) {
    return refuse(error, answer);
  }
  label.received += piece.length;
  if (left) askForMore(label, answer);
  else complete(label, answer);
}

function complete(label: Incoming, answer: Answer): void {
  incoming = undefined;
  expireIn();
  if (!isStreaming()) {
    commit(label);
    return showStored(label.offer, answer);
  }
  state.fault = Fault.None;
  closeStream(true, () => tellOutcome(label.offer, answer));
}
