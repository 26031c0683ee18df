/** Keeps the glass in step with the stored label: after a change, after a restart, and daily. */
import { Care } from "../display/present.js";
import { Kind, Label } from "../format/label.js";
import { Fault, Hold } from "../format/status.js";
import { advertise } from "./advertise.js";
import {
  holdReason,
  needsRefresh,
  restSeconds,
  RETRY_SECONDS,
  secondsToDailyRefresh,
  secondsToRetry,
} from "./care.js";
import { link, refreshStored, type Change } from "./glass.js";
import { save, state } from "./journal.js";
import { alarm } from "./platform.js";
import { measure } from "./sensors.js";
import { beginWork, endWork, noteFault, whenIdle } from "./work.js";

const enum Seconds {
  /** Between looks at the sensors. With the daily refresh, that makes under 30 wake-ups a day. */
  Round = 10800,
  /** For which a reading of the panel's sensor is good. */
  Fresh = 600,
}

/** How the stored label differs from the glass, for as long as both are in Storage. */
let change: Change | undefined;

export const noteChange = (next?: Change): void => void (change = next);

/** From here until `noteShown`, a power cut leaves the glass unknown. */
export function noteRefreshing(): void {
  state.shownId = 0;
  state.unfinished++;
  state.refreshedAt = Math.ceil(getTime());
  // With no label to go back to, white is better than a mixture.
  if (state.storedKind === Kind.None) {
    state.storedKind = Kind.White;
    state.storedId = Label.WhiteId;
  }
  save();
}

export function noteShown(labelId: number, partials: number): void {
  state.shownId = labelId;
  state.partials = partials;
  state.unfinished = 0;
  state.refreshedAt = Math.ceil(getTime());
}

function showStored(): Promise<void> {
  const mayBePartial = link.modes.includes("partial") && state.partials < Care.MaxQuickRefreshes;
  const partial = mayBePartial ? change : undefined;
  change = undefined;
  noteRefreshing();
  return refreshStored(state.storedKind, state.sides, partial).then(() =>
    noteShown(state.storedId, partial ? state.partials + 1 : 0),
  );
}

export function noteFailure(error: unknown): void {
  noteFault(error);
  state.unfinished = 0;
  // The host then sends a whole label, not a change to this one.
  if (error === Fault.DamagedLabel) state.storedId = state.storedKind = Kind.None;
}

/** Ends a piece of work. `tell` learns of the outcome before any work that was waiting changes it. */
export function finishRound(tell?: () => void): void {
  try {
    planNextRound();
    save();
  } catch (error) {
    noteFault(error);
  }
  if (tell) tell();
  endWork();
}

/** Refreshes if that is needed and allowed. `tell` gets what held it back, if anything did. */
export function attend(tell?: (hold: Hold) => void, isForced?: unknown): void {
  let hold = Hold.None;
  const finish = (): void => finishRound(tell && (() => tell(hold)));
  beginWork();
  measure(tell ? 0 : Seconds.Fresh)
    .then(() => {
      if (!isForced) hold = holdReason();
      return needsRefresh() && !hold && !secondsToRetry() ? showStored() : undefined;
    })
    .then(finish, (error) => {
      noteFailure(error);
      finish();
    });
}

const setRound = alarm(() => whenIdle(attend));

function planNextRound(): void {
  const seconds = needsRefresh()
    ? Math.max(restSeconds(), secondsToRetry()) || RETRY_SECONDS
    : Math.min(Seconds.Round, secondsToDailyRefresh());
  setRound(1000 * seconds);
  advertise();
}
