/** The glass is remembered as a checksum for each strip of rows, which costs far less heap than a copy. */
import type { Span } from "../controllers/controller.js";
import type { Process, Require } from "../espruino.js";
import type { AnyPanel } from "../panels/panel.js";
import type { Transfer } from "./picture.js";

declare const process: Process;
declare const require: Require;

/** @internal A transfer whose rows are summed on their way. */
export interface SummedTransfer extends Transfer {
  /** One for each strip of each plane, or 0 if it is not known. */
  sums: Uint32Array;
  /** The rows that came with another sum than the one known. */
  changes: Span[];
}

export const stripsPerPlane = (panel: AnyPanel): number =>
  Math.ceil(panel.height / panel.stripRows);

/** Espruino's SHA-256 reads a byte four times as fast as its CRC, so that goes first where it can. */
const digest = /* @__PURE__ */ (() =>
  process.env.MODULES.includes("crypto") ? require("crypto").SHA256 : E.toUint8Array)();

function noteChange(changes: Span[], topRow: number, endRow: number): void {
  const last = changes[changes.length - 1];
  if (last && last.endRow === topRow) last.endRow = endRow;
  else changes.push({ topRow, endRow });
}

export function sumRows(
  transfer: SummedTransfer,
  rows: Uint8Array,
  row: number,
  plane: number,
): void {
  const sums = transfer.sums;
  const stride = transfer.panel.stride;
  const stripBytes = transfer.panel.stripRows * stride;
  const length = rows.length;
  // A method takes longer to look up than to call.
  const cut = rows.subarray.bind(rows);
  const crc = E.CRC32;
  const hash = digest;
  let strip = plane * stripsPerPlane(transfer.panel) + row / transfer.panel.stripRows;
  let start = 0;
  let end: number;
  let sum: number;
  for (; start < length; start = end) {
    sum = crc(hash(cut(start, (end = Math.min(start + stripBytes, length)))));
    if (sum !== (sums[strip] || sum)) {
      noteChange(transfer.changes, row + start / stride, row + end / stride);
    }
    sums[strip++] = sum;
  }
}
