/** A label that Storage cannot hold goes straight into the controller, which waits meanwhile. */
import { proceed } from "../bus/sequence.js";
import { panel } from "../chosen.js";
import type { Link } from "../display/cycle.js";
import { Kind } from "../format/label.js";
import { refresh, sendBand } from "./glass.js";
import { state } from "./journal.js";
import { finishRound, noteFailure, noteRefreshing, noteShown } from "./keeper.js";
import { beginWork, pauseWork } from "./work.js";

const ABANDONED = "abandoned";
/** A wait with no time lasts until `proceed`. */
const UNTIL_PROCEED = {};

let waitingTask: Link | undefined;
/** Called when the controller next waits for bands, or is asleep again. */
let tell: (() => void) | undefined;

export const isStreaming = (): boolean => !!waitingTask;

function waitForBands(task: Link): void {
  waitingTask = task;
  if (tell) tell();
  // A host that lost its link while the panel woke is already asking again.
  pauseWork();
}

/** Calls `then` once the controller waits for bands, or has failed to wake. */
export function openStream(kind: Kind, labelId: number, then: () => void): void {
  tell = then;
  beginWork();
  refresh(kind, [waitForBands, UNTIL_PROCEED, noteRefreshing]).then(
    () => {
      state.storedId = state.storedKind = Kind.None;
      noteShown(labelId, 0);
      finishRound(tell);
    },
    (error) => {
      if (error !== ABANDONED) noteFailure(error);
      finishRound(tell);
    },
  );
}

export const streamBand = (band: number, bytes: Uint8Array): void =>
  sendBand(waitingTask as Link, band, bytes, panel.controller.writeRows);

/** Refreshes only if the label is whole. If not, the panel goes to sleep with the glass as it was. */
export function closeStream(isWhole: boolean, then?: () => void): void {
  tell = then;
  const task = waitingTask as Link;
  waitingTask = undefined;
  if (!isWhole) {
    task.steps.unshift(() => {
      throw ABANDONED;
    });
  }
  setTimeout(proceed, 0, task);
}
