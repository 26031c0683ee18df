/** The one way into a controller's RAM, for drawings, packed images and a tag's labels. */
import type { Step } from "../bus/steps.js";
import type { Frame, RowWriter, Span } from "../controllers/controller.js";
import { whiteByte } from "../inks.js";
import type { AnyPanel } from "../panels/panel.js";
import type { Connection } from "./connection.js";

/** @internal A picture may not fit in the heap, so it comes a band of rows at a time. */
export interface Picture {
  planeCount: number;
  isGray?: boolean;
  /** Whether rows that are asked for again may come out differently. */
  mayVary?: boolean;
  /** The rows in a strip, if not the panel's own. No band starts within a strip. */
  stripRows?: number;
  /** A checksum for each strip, or one for the whole, where the picture comes with them. */
  sums?: Uint32Array;
  /** As many of a plane's rows as one band has from `row` on, but none from `endRow` on. */
  rowsFrom(plane: number, row: number, endRow: number): Uint8Array;
}

/** @internal Some rows of a picture on their way to the controller. */
export interface Transfer extends Frame {
  panel: AnyPanel;
  picture: Picture;
  spans: readonly Span[];
  /** Sees the rows before the controller does. */
  onRows?: RowWriter;
}

/** Of all the picture's rows. */
export function transferOf(connection: Connection, picture: Picture): Transfer {
  const endRow = connection.panel.height;
  return {
    bus: connection.bus,
    panel: connection.panel,
    picture,
    planeCount: picture.planeCount,
    topRow: 0,
    endRow,
    spans: [{ topRow: 0, endRow }],
  };
}

/** For a partial refresh of these rows. A chip that drives a window needs the rows between too. */
export function narrow(transfer: Transfer, spans: readonly Span[]): void {
  const topRow = (transfer.topRow = spans[0].topRow);
  const endRow = (transfer.endRow = spans[spans.length - 1].endRow);
  transfer.spans = transfer.panel.controller.openWindow ? [{ topRow, endRow }] : spans;
  transfer.isPartial = true;
}

/**
 * The step that gives the rows of each plane to `write`, which can end that early by returning
 * something true. The runner calls it, so that `paint` has most of the stack.
 */
export const sendRows =
  (transfer: Transfer, write: RowWriter): Step =>
  () => {
    const spans = transfer.spans;
    let spansDone = 0;
    let plane = 0;
    let span = spans[0];
    let row = span.topRow;
    // One loop for planes, spans and bands: each level would take 190 bytes of stack.
    do {
      // Freed as the block ends, since two bands may not fit.
      const rows = transfer.picture.rowsFrom(plane, row, span.endRow);
      if (transfer.onRows) transfer.onRows(transfer, rows, row, plane);
      if (write(transfer, rows, row, plane)) return;
      if ((row += rows.length / transfer.panel.stride) >= span.endRow) {
        span = spans[++spansDone % spans.length];
        row = span.topRow;
        if (span === spans[0]) plane++;
      }
    } while (plane < transfer.planeCount);
  };

/** The steps that put the rows into the controller's RAM. */
export function load(transfer: Transfer): Step {
  const controller = transfer.panel.controller;
  const send = sendRows(transfer, controller.writeRows);
  return transfer.isPartial && controller.openWindow
    ? [sendRows(transfer, controller.openWindow(transfer)), send]
    : send;
}

/** Needs no Graphics. */
export function whitePicture(connection: Connection): Picture {
  const panel = connection.panel;
  const bandRows = 2 * panel.stripRows;
  const bands = panel.inkPlanes.map((codes) =>
    new Uint8Array(bandRows * panel.stride).fill(whiteByte(codes, panel.controller.bitsPerPixel)),
  );
  return {
    planeCount: bands.length,
    rowsFrom: (plane, row, endRow) =>
      bands[plane].subarray(0, Math.min(endRow - row, bandRows) * panel.stride),
  };
}
