/** Cuts a transfer's payload, which comes in pieces of any size, into records. */
import { Label, Rectangle } from "../format/label.js";
import { Fault } from "../format/status.js";
import { viewOf } from "./platform.js";

export function recordReader(
  onRecord: (record: Uint8Array) => void,
): (piece: Uint8Array) => boolean {
  let record = new Uint8Array(Rectangle.Data);
  let filled = 0;

  /** Gives false while a record is unfinished. */
  return (piece) => {
    for (let at = 0; at < piece.length;) {
      const count = Math.min(record.length - filled, piece.length - at);
      record.set(piece.subarray(at, at + count), filled);
      at += count;
      filled += count;
      if (filled < record.length) break;

      const dataBytes = viewOf(record).getUint16(Rectangle.DataBytes);
      if (dataBytes > Label.BandBytes) throw Fault.DamagedLabel;
      if (filled < Rectangle.Data + dataBytes) {
        const header = record;
        record = new Uint8Array(Rectangle.Data + dataBytes);
        record.set(header);
      } else {
        onRecord(record);
        record = new Uint8Array(Rectangle.Data);
        filled = 0;
      }
    }
    return !filled;
  };
}
