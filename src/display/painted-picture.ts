/** A picture that `paint` draws: once if the heap has room for all of it, or else band by band. */
import type { Geometry } from "../controllers/controller.js";
import { checkOption, inktagError } from "../errors.js";
import type { Process } from "../espruino.js";
import { Color, paletteBits } from "../inks.js";
import { planesOf } from "../panels/panel.js";
import { paintBand, type Canvas, type Paint } from "./canvas.js";
import type { Connection } from "./connection.js";
import type { Picture } from "./picture.js";
import { recode } from "./recode.js";

declare const global: { Graphics?: unknown };
declare const process: Process;

const enum Heap {
  /** For the update's own variables. */
  ReservedBlocks = 250,
  /** The longest ArrayBuffer of a small build. */
  MostBytes = 0xffff,
}

export function paintedPicture(connection: Connection, paint: Paint, isGray: boolean): Picture {
  checkOption(typeof paint === "function", "paint", paint, "a function");
  if (!global.Graphics) throw inktagError("NO_GRAPHICS", "Espruino has no Graphics here: use show");
  const panel = connection.panel;
  const stride = panel.stride;
  const planes = planesOf(panel, isGray);
  const heap = process.memory(false);
  const canvas = { panel: panel as Geometry, quarterTurns: connection.quarterTurns, valueBits: 1, bandRows: panel.height } as Canvas;
  // Half of the free heap. The rest is for `paint`.
  let room = Math.min(((heap.free - Heap.ReservedBlocks) / 2) * heap.blocksize, Heap.MostBytes);
  /** The band as RAM holds it. */
  let band: Uint8Array;
  let paintedTop = 0;
  let recodedPlane = 0;

  /** Fails if the memory is in pieces, as that makes drawing ten times slower. */
  const allocate = (canvasBytes: number, isNeeded?: boolean): unknown => {
    band = canvas.pixels = undefined as never;
    const bytes = canvasBytes + stride * canvas.bandRows;
    if (bytes > room && !isNeeded) return false;
    const memory = new Uint8Array(bytes);
    band = memory.subarray(canvasBytes);
    canvas.pixels = canvasBytes ? memory.subarray(0, canvasBytes) : band;
    return isNeeded || E.getAddressOf(memory, true);
  };

  // Where RAM is laid out like a Graphics of one bit, painting straight into it saves the recoding.
  const isLikeRam = !planes[1] && planes[0][Color.White] === 1 && panel.width === 8 * stride;
  if (isLikeRam && allocate(0)) paintBand(canvas, 0, paint);
  else canvas.needsMoreBits = true;

  if (canvas.needsMoreBits) {
    const rowBytes = (panel.width * (canvas.valueBits = paletteBits(panel.palette))) / 8;
    paintedTop = -1;
    if (!allocate(Math.ceil(rowBytes * panel.height))) {
      // In a band, each row takes twice its bits.
      do {
        const strips = Math.min(room / (2 * rowBytes + stride), panel.height / 2) / panel.stripRows;
        canvas.bandRows = (strips > 1 ? strips | 0 : 1) * panel.stripRows;
      } while (!allocate(2 * rowBytes * canvas.bandRows, canvas.bandRows === panel.stripRows) && (room /= 2));
    }
  }

  return {
    planeCount: planes.length,
    isGray,
    rowsFrom: (plane, row, endRow) => {
      const top = row - (row % canvas.bandRows);
      if (top !== paintedTop) {
        paintBand(canvas, (paintedTop = top), paint);
        recodedPlane = -1;
      }
      if (plane !== recodedPlane) {
        const bits = canvas.valueBits * (top ? 2 : 1);
        recode(panel, planes[(recodedPlane = plane)], canvas.pixels, bits, band);
      }
      return band.subarray((row - top) * stride, Math.min(endRow - top, canvas.bandRows) * stride);
    },
  };
}
