/** The one way into a controller's RAM, for drawings, packed images and a tag's labels. */
import type { Step } from "../bus/steps.js";
import type { Frame, RowWriter, Span } from "../controllers/controller.js";
import { whiteByte } from "../inks.js";
import type { AnyPanel } from "../panels/panel.js";
import type { Connection } from "./connection.js";

/** So many strips make a white band, which then fits even in a heap that is nearly full. */
const WHITE_STRIPS = 2;

/** @internal A picture may not fit in the heap, so it is made a band of rows at a time. */
export interface Picture {
  planeCount: number;
  isGray?: boolean;
  bandRows: number;
  /** The band that starts at row `top` of a plane, as controller RAM holds it. It may run on. */
  makeBand(plane: number, top: number): Uint8Array;
  /** Stands for the whole, where the picture has one of its own. */
  ownChecksum?: number;
}

/** @internal Some rows of a picture on their way to the controller. */
export interface Transfer extends Frame {
  panel: AnyPanel;
  picture: Picture;
  spans: readonly Span[];
  /** The band that was made last. For a small panel it is the whole picture. */
  keptBand: Uint8Array;
  keptTop?: number;
  keptPlane?: number;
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
    keptTop: -1,
  } as unknown as Transfer;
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
 * something true. It is one flat loop: each level of nesting would take stack from `paint`.
 */
export const sendRows =
  (transfer: Transfer, write: RowWriter): Step =>
  () => {
    let top: number, end: number, rows: Uint8Array | undefined;
    let plane = 0;
    let spanIndex = 0;
    let span = transfer.spans[0];
    let row = span.topRow;
    const bandRows = transfer.picture.bandRows;
    const stride = transfer.panel.stride;
    do {
      top = row - (row % bandRows);
      end = Math.min(top + bandRows, span.endRow);
      if (transfer.keptTop !== top || transfer.keptPlane !== plane) {
        // Freed first, as two bands may not fit.
        transfer.keptBand = rows = undefined as never;
        transfer.keptBand = transfer.picture.makeBand(
          (transfer.keptPlane = plane),
          (transfer.keptTop = top),
        );
      }
      rows = transfer.keptBand.subarray((row - top) * stride, (end - top) * stride);
      if (transfer.onRows) transfer.onRows(transfer, rows, row, plane);
      if (write(transfer, rows, row, plane)) break;
      if ((row = end) === span.endRow) {
        if (!transfer.spans[++spanIndex]) {
          spanIndex = 0;
          plane++;
        }
        row = (span = transfer.spans[spanIndex]).topRow;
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
  const bandRows = WHITE_STRIPS * panel.stripRows;
  const bands = panel.inkPlanes.map((codes) =>
    new Uint8Array(bandRows * panel.stride).fill(whiteByte(codes, panel.controller.bitsPerPixel)),
  );
  return { planeCount: bands.length, bandRows, makeBand: (plane) => bands[plane] };
}
