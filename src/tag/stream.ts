/** A label that Storage cannot hold goes straight into the controller, which waits meanwhile. */
import { proceed } from "../bus/sequence.js";
import { panel } from "../chosen.js";
import type { Link } from "../display/cycle.js";
import { Kind } from "../format/label.js";
import { refresh, sendBand } from "./glass.js";
import { save, state } from "./journal.js";
import { noteFailure, noteRefreshing, noteShown, planNextRound } from "./keeper.js";
import { tidy } from "./store.js";
import { occupyWith } from "./work.js";

const ABANDONED = "abandoned";
/** A wait with no time lasts until `proceed`. */
const UNTIL_PROCEED = {};

let waitingTask: Link | undefined;
let finished: Promise<unknown>;

export const isStreaming = (): boolean => !!waitingTask;

/** Settles once the controller waits for bands, or has failed to wake. */
export const openStream = (kind: Kind, labelId: number): Promise<unknown> =>
  new Promise((ready) => {
    const load = [
      (task: Link) => ready((waitingTask = task) && true),
      UNTIL_PROCEED,
      noteRefreshing,
    ];
    finished = occupyWith(
      refresh(kind, load)
        .then(() => {
          state.storedId = state.storedKind = Kind.None;
          noteShown(labelId, 0);
        })
        .catch((error) => error === ABANDONED || noteFailure(error))
        .then(() => {
          planNextRound();
          save();
          tidy();
        }),
    ).then(ready);
  });

export const streamBand = (band: number, bytes: Uint8Array): void =>
  sendBand(waitingTask as Link, band, bytes, panel.controller.writeRows);

/** Refreshes only if the label is whole. If not, the panel goes to sleep with the glass as it was. */
export function closeStream(isWhole: boolean): Promise<unknown> {
  const task = waitingTask as Link;
  waitingTask = undefined;
  if (!isWhole) {
    task.steps.unshift(() => {
      throw ABANDONED;
    });
  }
  proceed(task);
  return finished;
}
