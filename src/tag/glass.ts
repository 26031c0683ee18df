/** Moving bands into the controller, and refreshing. */
import { enqueue, type Step } from "../bus/sequence.js";
import { board, panel, pins } from "../chosen.js";
import type { Frame, Sink } from "../controllers/controller.js";
import { loadFrame, openLink, refreshCycle, type Link } from "../display/cycle.js";
import { Kind } from "../format/label.js";
import { bandRows, bandsPerPlane, codingsOf, planeOf, stride, topOf } from "./bands.js";
import { readBand } from "./store.js";

/** A change that is small enough for a partial refresh. */
export interface Change {
  oldSides: number;
  fromRow: number;
  toRow: number;
}

/** Rows that are widened to 4 bits a pixel at a time: 100 blocks of heap. */
const WIDE_ROWS = 4;

export const link = openLink(
  panel,
  Object.assign({ spi: board.spi, baud: board.baud, resetMs: board.resetMs }, pins),
  0,
);
board.spi.setup({ sck: pins.sck, mosi: pins.mosi, baud: board.baud });

const isWide = stride < panel.stride;

/** For each pair of 2-bit shades, a byte of the controller's own values. */
const pairs = new Uint8Array(isWide ? 16 : 0).map(
  (_zero, two) => (panel.inkPlanes[0][two >> 2] << 4) | panel.inkPlanes[0][two & 3],
);

function widen(shades: Uint8Array): Uint8Array {
  const wide = new Uint8Array(2 * shades.length);
  E.mapInPlace(shades, wide, pairs, 4);
  return wide;
}

/** Gives `sink` those rows of a band that lie in the frame. */
export function sendBand(frame: Frame, band: number, bytes: Uint8Array, sink: Sink): void {
  const top = topOf(band);
  const end = Math.min(top + bandRows, frame.lastRow + 1);
  const step = isWide ? WIDE_ROWS : bandRows;
  for (let row = Math.max(top, frame.firstRow); row < end; row += step) {
    const rows = bytes.subarray((row - top) * stride, (Math.min(row + step, end) - top) * stride);
    sink(frame, isWide ? widen(rows) : rows, row, planeOf(band));
  }
}

/** The step that loads a stored label. */
const loadLabel =
  (kind: Kind, sides: number, isPartial: boolean) =>
  (task: Link): Step => {
    task.isPartial = isPartial;
    task.sendPlane = (frame, plane, sink) => {
      for (let band = plane * bandsPerPlane; planeOf(band) === plane; band++) {
        const top = topOf(band);
        if (top <= frame.lastRow && top + bandRows > frame.firstRow) {
          sendBand(frame, band, readBand(kind, band, sides), sink);
        }
      }
      return undefined;
    };
    return loadFrame(task);
  };

/** One whole update, from reset to deep sleep. */
export const refresh = (kind: Kind, load: Step, change?: Change): Promise<void> =>
  enqueue(link, (task: Link) => {
    const window = panel.controller.openWindow && change;
    task.planeCount = codingsOf(kind).length;
    task.firstRow = window ? window.fromRow : 0;
    task.lastRow = window ? window.toRow : panel.height - 1;
    // Nothing is kept in the controller for the next update, so nothing is loaded a second time.
    const forget = (): void => void (task.sendPlane = () => undefined);
    const mode = change ? "partial" : kind === Kind.Gray ? "gray" : "full";
    return refreshCycle(task, mode, [load, forget]);
  });

/** A chip that compares two planes gets the old label again, as it may have lost power since. */
export const refreshStored = (kind: Kind, sides: number, change?: Change): Promise<void> =>
  refresh(
    kind,
    [
      change && !panel.controller.openWindow && loadLabel(kind, change.oldSides, false),
      loadLabel(kind, sides, !!change),
    ],
    change,
  );
