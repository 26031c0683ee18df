/** Chooses how to refresh, and remembers what the glass then shows. */
import type { Job } from "../bus/runner.js";
import type { Step } from "../bus/steps.js";
import type { Mode, RowWriter, Span } from "../controllers/controller.js";
import { checkOption } from "../errors.js";
import { stripsPerPlane, sumRows, type SummedTransfer } from "./checksums.js";
import type { Connection } from "./connection.js";
import { Care, refreshCycle } from "./cycle.js";
import { load, narrow, sendRows, transferOf, type Picture } from "./picture.js";

/** The refresh that an update used. */
export type Outcome = Mode | "unchanged";

/** One picture, from the call of `draw`, `show` or `clear` until the panel sleeps again. */
type Update = SummedTransfer;

function refresh(connection: Connection, update: Update, job: Job, mode: Mode): Step {
  job.result = mode;
  update.changes = [];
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
    () => void (update.changes[0] || (connection.shownSums = update.sums)),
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
  const own = picture.ownChecksum;
  const fresh = (update.sums = new Uint32Array(
    own ? 1 : update.planeCount * stripsPerPlane(update.panel),
  ));
  const isAuto = asked === "auto";
  const whole = picture.isGray ? "gray" : asked === "fast" ? asked : "full";
  checkOption(!picture.isGray || isAuto || asked === whole, "mode", asked, "gray for greys");
  if (own) fresh[0] = own;
  else update.onRows = sumRows as RowWriter;

  const mayCompare = shown && shown.length === fresh.length && (isAuto || asked === "partial");
  job.result = "unchanged";
  if (!mayCompare || (own && own !== shown[0])) return refresh(connection, update, job, whole);

  const mustBeWhole =
    !connection.modes.includes("partial") ||
    picture.isGray ||
    // A power pin wipes the planes that a refresh without a window compares.
    (!update.panel.controller.openWindow && update.bus.wiring.power !== undefined) ||
    (isAuto && connection.quickRefreshes >= Care.MaxQuickRefreshes);
  const changes: Span[] = (update.changes = []);
  update.sums = new Uint32Array(shown);
  // The panel sleeps on while the picture is compared with the glass.
  return (
    !own && [
      sendRows(update, () => mustBeWhole && changes[0]),
      () => {
        if (!changes[0]) return;
        if (mustBeWhole) update.sums = fresh;
        else narrow(update, changes);
        return refresh(connection, update, job, mustBeWhole ? whole : "partial");
      },
    ]
  );
}
