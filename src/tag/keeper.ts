/** Keeps the glass in step with the stored label: after a change, after a restart, and daily. */
import { Care } from "../display/present.js";
import { Kind, Label } from "../format/label.js";
import { Fault, Hold } from "../format/status.js";
import { advertise } from "./advertise.js";
import { holdReason, needsRefresh, restSeconds, secondsToDailyRefresh } from "./care.js";
import { link, refreshStored, type Change } from "./glass.js";
import { save, state } from "./journal.js";
import { alarm } from "./platform.js";
import { measure } from "./sensors.js";
import { noteFault, occupyWith, whenIdle } from "./work.js";

const enum Seconds {
  /** Between looks at the sensors. With the daily refresh, that makes under 30 wake-ups a day. */
  Round = 10800,
  /** Before a refresh that failed or was held back is tried again. */
  Retry = 3600,
  /** For which a reading of the panel's sensor is good. */
  Fresh = 600,
}

/** A refresh that browns the board out this often in a row is not tried again at every boot. */
const MAX_TRIES_AT_BOOT = 3;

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

/** Refreshes if that is needed and allowed. Gives what held it back, if anything did. */
export const attend = (isAsked?: boolean, isForced?: unknown): Promise<Hold | undefined> =>
  occupyWith(
    measure(isAsked ? 0 : Seconds.Fresh)
      .then<Hold | undefined>(() => {
        const hold = isForced ? Hold.None : holdReason();
        return needsRefresh() && !hold ? (showStored() as Promise<undefined>) : hold;
      })
      .catch((error) => void noteFailure(error))
      .then((hold) => {
        planNextRound();
        save();
        return hold;
      }),
  );

const setRound = alarm(() => whenIdle(() => void attend()));

export function planNextRound(): void {
  const seconds = needsRefresh()
    ? restSeconds() || Seconds.Retry
    : Math.min(Seconds.Round, secondsToDailyRefresh());
  setRound(1000 * seconds);
  advertise();
}

export function startKeeping(): void {
  if (state.unfinished < MAX_TRIES_AT_BOOT) void attend();
  else planNextRound();
}
