import type { Picture } from "../../display/picture.js";
import { Kind } from "../../format/label.js";
import type { Ring } from "../store/ring.js";
import { readRecord } from "../store/store.js";
import {
  BAND_ROWS,
  BANDS_PER_PLANE,
  bytesOf,
  planeCountOf,
  ramRows,
  STRIDE,
  whiteBand,
} from "./bands.js";

/** The label whose bands lie at these positions. */
export const storedPicture = (ring: Ring, kind: Kind, bands: readonly number[]): Picture => ({
  planeCount: planeCountOf(kind),
  rowsFrom: (plane, row, endRow) => {
    const skipped = row % BAND_ROWS;
    const band = plane * BANDS_PER_PLANE + (row - skipped) / BAND_ROWS;
    let bytes = kind === Kind.White ? whiteBand(kind, band) : readRecord(ring, bands[band]);
    if (kind !== Kind.White) bytes = bytesOf(kind, bytes);
    return ramRows(
      bytes.subarray(skipped * STRIDE, Math.min(BAND_ROWS, skipped + endRow - row) * STRIDE),
    );
  },
});
