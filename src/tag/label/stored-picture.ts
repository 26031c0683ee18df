import type { Picture } from "../../display/picture.js";
import { Kind } from "../../format/label.js";
import type { Ring } from "../store/ring.js";
import { readRecord } from "../store/store.js";
import {
  BAND_ROWS,
  BANDS_PER_PLANE,
  bytesOf,
  planeCountOf,
  RAM_ROWS,
  ramRows,
  STRIDE,
  whiteBand,
} from "./bands.js";

/** The label whose bands lie at these positions. */
export function storedPicture(ring: Ring, kind: Kind, bands: readonly number[]): Picture {
  let bytes: Uint8Array | undefined;
  return {
    planeCount: planeCountOf(kind),
    rowsFrom: (plane, row, endRow) => {
      const skipped = row % BAND_ROWS;
      const band = plane * BANDS_PER_PLANE + (row - skipped) / BAND_ROWS;
      const until = Math.min(BAND_ROWS, skipped + Math.min(RAM_ROWS, endRow - row));
      if (!bytes) {
        bytes = kind === Kind.White ? whiteBand(kind, band) : readRecord(ring, bands[band]);
        if (kind !== Kind.White) bytes = bytesOf(kind, bytes);
      }
      const rows = bytes.subarray(skipped * STRIDE, until * STRIDE);
      // It is kept only if the next rows come from it too.
      if (until === BAND_ROWS || row - skipped + until === endRow) bytes = undefined;
      return ramRows(rows);
    },
  };
}
