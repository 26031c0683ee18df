/** A picture that `paint` draws: once if the heap has room for all of it, or else band by band. */
import type { Geometry } from "../controllers/controller.js";
import { checkOption, inktagError } from "../errors.js";
import { Color, paletteBits } from "../inks.js";
import { planesOf, type AnyPanel } from "../panels/panel.js";
import { blankPage, type Canvas } from "./canvas.js";
import type { Connection } from "./connection.js";
import type { Picture } from "./picture.js";
import { recode } from "./recode.js";

declare const global: { Graphics?: unknown };

export type Paint = (g: Graphics) => unknown;

/** Gives the canvas a buffer, and tells if that is in one piece. In pieces it is ten times slower. */
function allocate(canvas: Canvas, bytes: number): number {
  canvas.buffer = undefined as never;
  return E.getAddressOf((canvas.buffer = new ArrayBuffer(bytes)), true);
}

/** Takes as many rows as fit in `room` bytes, together with their recoded copy. */
function allocateBand(canvas: Canvas, panel: AnyPanel, room: number): void {
  const rowBytes = (panel.width * canvas.valueBits) / 8;
  const fitsWhole = (rowBytes + panel.stride) * panel.height <= room;
  if (fitsWhole && allocate(canvas, Math.ceil(rowBytes * panel.height))) return;
  // In a band, each row takes twice its bits.
  let strips = Math.min(room / (2 * rowBytes + panel.stride), panel.height / 2) / panel.stripRows;
  do canvas.bandRows = (strips | 0 || 1) * panel.stripRows;
  while (!allocate(canvas, 2 * rowBytes * canvas.bandRows) && (strips /= 2) >= 0.5);
}

export function paintedPicture(
  connection: Connection,
  paint: Paint,
  isGray: boolean,
  room: number,
): Picture {
  checkOption(typeof paint === "function", "paint", paint, "a function");
  if (!global.Graphics) {
    throw inktagError("NO_GRAPHICS", "Espruino has no Graphics here: use show");
  }
  const panel = connection.panel;
  const planes = planesOf(panel, isGray);
  const planeBytes = panel.stride * panel.height;
  const canvas = {
    panel: panel as Geometry,
    quarterTurns: connection.quarterTurns,
    valueBits: 1,
    bandRows: panel.height,
    topRow: 0,
  } as Canvas;

  // Where RAM is laid out like a Graphics of one bit, that saves the recoding: half of the time.
  const isLikeRam = !planes[1] && planes[0][Color.White] === 1 && panel.width === 8 * panel.stride;
  if (isLikeRam && planeBytes <= room && allocate(canvas, planeBytes)) paint(blankPage(canvas));
  else canvas.needsMoreBits = true;
  if (canvas.needsMoreBits) {
    canvas.valueBits = paletteBits(panel.palette);
    canvas.topRow = -1;
    allocateBand(canvas, panel, room);
  }

  return {
    planeCount: planes.length,
    isGray,
    bandRows: canvas.bandRows,
    makeBand: (plane, top) => {
      if (canvas.topRow !== top) {
        canvas.topRow = top;
        paint(blankPage(canvas));
      }
      const bits = canvas.valueBits;
      return bits > 1
        ? recode(panel, planes[plane], canvas.buffer, top ? 2 * bits : bits, canvas.bandRows)
        : new Uint8Array(canvas.buffer);
    },
  };
}
