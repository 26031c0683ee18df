/** Chooses how to refresh, and remembers what the glass then shows. */
import type { Job } from "../bus/runner.js";
import type { Step } from "../bus/steps.js";
import type { Mode, RowWriter } from "../controllers/controller.js";
import { checkOption } from "../errors.js";
import { changedSpans, sumRows, type SummedTransfer } from "./checksums.js";
import type { Connection } from "./connection.js";
import { Care, refreshCycle } from "./cycle.js";
import { load, narrow, sendRows, transferOf, type Picture } from "./picture.js";

/** The refresh that an update used. */
export type Outcome = Mode | "unchanged";

/** One picture, from the call of `draw`, `show` or `clear` until the panel sleeps again. */
type Update = SummedTransfer;

function refresh(connection: Connection, update: Update, job: Job, mode: Mode): Step {
  job.result = mode;
  update.hasDiffered = false;
  connection.shownSums = undefined;
  connection.quickRefreshes =
    update.isPartial || mode === "fast" ? connection.quickRefreshes + 1 : 0;
  return [
    refreshCycle(
      connection,
      mode,
      () => load(update),
      // Sources disagree on whether a partial refresh swaps, copies or leaves the two planes that
      // it compares. Writing the rows to both afterwards suits all three.
      update.isPartial &&
        !update.panel.controller.openWindow &&
        (() => ((update.isPartial = false), load(update))),
    ),
    // Rows that came out differently the second time leave the glass unknown.
    () => void (update.hasDiffered || (connection.shownSums = update.sums)),
  ];
}

export function present(
  connection: Connection,
  picture: Picture,
  asked: Mode | "auto",
  job: Job,
): Step {
  const update = transferOf(connection, picture) as Update;
  const shown = connection.shownSums;
  const stripRows = (update.stripRows = picture.stripRows || update.panel.stripRows);
  const fresh = (update.sums =
    picture.sums || new Uint32Array(update.planeCount * Math.ceil(update.endRow / stripRows)));
  const isAuto = asked === "auto";
  const whole = picture.isGray ? "gray" : asked === "fast" ? asked : "full";
  if (picture.isGray) checkOption(isAuto || asked === whole, "mode", asked, "gray for greys");
  if (!picture.sums) update.onRows = sumRows as RowWriter;
  if (!shown || shown.length !== fresh.length || !(isAuto || asked === "partial")) {
    return refresh(connection, update, job, whole);
  }

  const mustBeWhole =
    !connection.modes.includes("partial") ||
    picture.isGray ||
    // A power pin wipes the planes that a refresh without a window compares.
    (!update.panel.controller.openWindow && update.bus.wiring.power !== undefined) ||
    (isAuto && connection.quickRefreshes >= Care.MaxQuickRefreshes);
  update.sums = picture.sums || new Uint32Array(shown);
  job.result = "unchanged";
  // The panel sleeps on while the picture is compared with the glass.
  return [
    !picture.sums && sendRows(update, () => mustBeWhole && update.hasDiffered),
    () => {
      const spans = changedSpans(update, shown);
      if (!spans[0]) return;
      if (mustBeWhole) update.sums = fresh;
      else {
        narrow(update, spans);
        if (!picture.mayVary) update.onRows = undefined;
      }
      return refresh(connection, update, job, mustBeWhole ? whole : "partial");
    },
  ];
}
