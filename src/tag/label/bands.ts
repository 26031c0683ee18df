/** The bands of a label, and the records that draw them. */
import { board, panel } from "../../chosen.js";
import { filled, recode } from "../../display/recode.js";
import * as format from "../../format/label.js";
import { Coding, Kind, Rectangle } from "../../format/label.js";
import { Fault } from "../../format/status.js";
import { Store, wholeWords } from "../../format/store.js";
import { whiteByte } from "../../inks.js";
import { heatshrink } from "../platform.js";

const BITS = format.labelBits(panel);
export const STRIDE = format.labelStride(panel);
export const BAND_ROWS = format.rowsPerBand(panel);
export const BANDS_PER_PLANE = format.bandsPerPlane(panel);

/** By kind of label: the byte that is white in each plane. */
const WHITES = [Kind.None, Kind.White, Kind.Inks, Kind.Gray].map((kind) =>
  format.labelPlanes(panel, kind).map((codes) => whiteByte(codes, BITS)),
);

export const planeCountOf = (kind: Kind): number => WHITES[kind].length;
export const bandCountOf = (kind: Kind): number =>
  kind > Kind.White ? WHITES[kind].length * BANDS_PER_PLANE : 0;

export const planeOf = (band: number): number => (band / BANDS_PER_PLANE) | 0;
export const topOf = (band: number): number => (band % BANDS_PER_PLANE) * BAND_ROWS;

/** In bytes, for each band of a plane. */
const LENGTHS = new Uint16Array(BANDS_PER_PLANE).map(
  (_zero, band) => Math.min(BAND_ROWS, panel.height - topOf(band)) * STRIDE,
);

/**
 * All drawing is done here, with room around it for the rest of a band's entry. Graphics is slow on
 * bytes that are not in one piece, and after a few labels the heap has no such room left.
 */
export const SHEET = new Uint8Array(wholeWords(Rectangle.Data + LENGTHS[0]) + Store.ChecksumBytes);

/** The most rows that `ramRows` takes. A whole band at twice its size would not leave heap for a record. */
export const RAM_ROWS = STRIDE < panel.stride ? Math.ceil(BAND_ROWS / 3) : BAND_ROWS;

const WIDE_SHEET = STRIDE < panel.stride ? new Uint8Array(RAM_ROWS * panel.stride) : SHEET;

const sheetFor = (band: number): Uint8Array =>
  SHEET.subarray(Rectangle.Data, Rectangle.Data + LENGTHS[band % BANDS_PER_PLANE]);

export const dataLengthOf = (record: Uint8Array): number =>
  (record[Rectangle.DataBytes] << 8) | record[Rectangle.DataBytes + 1];

export function whiteBand(kind: Kind, band: number): Uint8Array {
  const white = WHITES[kind][planeOf(band)];
  const bytes = sheetFor(band);
  // Graphics fills twenty times as fast.
  if (board.hasGraphics) filled(bytes, STRIDE, 8, white);
  else bytes.fill(white);
  return bytes;
}

/** The unpacked data of a record, whose rectangle must lie within its band. */
export function dataOf(record: Uint8Array): Uint8Array {
  const width = record[Rectangle.Width];
  const start = (record[Rectangle.Start] << 8) | record[Rectangle.Start + 1];
  let data = record.subarray(Rectangle.Data, Rectangle.Data + dataLengthOf(record));
  for (let layer = width && record[Rectangle.Coding] & Coding.LayersMask; layer; layer--) {
    data = new Uint8Array(heatshrink.decompress(data));
  }
  const rows = data.length / width;
  const end = start + (rows - 1) * STRIDE + width;
  if (
    width &&
    (rows % 1 ||
      (start % STRIDE) + width > STRIDE ||
      end > LENGTHS[record[Rectangle.Band] % BANDS_PER_PLANE])
  ) {
    throw Fault.DamagedLabel;
  }
  return data;
}

const coversBand = (record: Uint8Array, data: Uint8Array): boolean =>
  record[Rectangle.Width] > 0 && data.length === LENGTHS[record[Rectangle.Band] % BANDS_PER_PLANE];

/** The bytes of a band that has one record. They are good until the next drawing. */
export function bytesOf(kind: Kind, record: Uint8Array): Uint8Array {
  const data = dataOf(record);
  const isAsItIs = !(record[Rectangle.Coding] & Coding.ByColumn) && coversBand(record, data);
  return isAsItIs ? data : draw(kind, record, data);
}

/** Draws a record's data on the sheet, and gives the band's bytes. */
export function draw(kind: Kind, record: Uint8Array, data: Uint8Array): Uint8Array {
  const width = record[Rectangle.Width];
  const start = (record[Rectangle.Start] << 8) | record[Rectangle.Start + 1];
  const isByColumn = record[Rectangle.Coding] & Coding.ByColumn;
  const needsWhite = record[Rectangle.Coding] & Coding.OnWhite && !coversBand(record, data);
  const buffer = needsWhite
    ? whiteBand(kind, record[Rectangle.Band])
    : sheetFor(record[Rectangle.Band]);
  const rows = width && data.length / width;
  const x = start % STRIDE;
  const y = (start - x) / STRIDE;
  if (rows && board.hasGraphics) {
    // Each byte is a pixel. A turn with a reflection swaps rows and columns.
    const g = Graphics.createArrayBuffer(STRIDE, buffer.length / STRIDE, 8, { buffer });
    if (isByColumn)
      g.setRotation(3, true).drawImage({ width: rows, height: width, bpp: 8, buffer: data }, y, x);
    else g.drawImage({ width, height: rows, bpp: 8, buffer: data }, x, y);
  } else if (rows) {
    // With offsets as its input and the data as its table, `mapInPlace` gathers a row.
    const offsets = new Uint16Array(width).map((_zero, at) => (isByColumn ? at * rows : at));
    for (let row = 0; row < rows; row++) {
      const source = data.subarray(isByColumn ? row : row * width);
      E.mapInPlace(offsets, buffer.subarray(start + row * STRIDE), source);
    }
  }
  return buffer;
}

/** Rows of a label as controller RAM holds them. They differ where RAM has more bits than the inks need. */
export function ramRows(rows: Uint8Array): Uint8Array {
  if (STRIDE === panel.stride) return rows;
  const codes = panel.inkPlanes[0];
  const wide = WIDE_SHEET.subarray(0, 2 * rows.length);
  if (board.hasGraphics) recode(panel, codes, rows, BITS, wide);
  else {
    const pairs = new Uint8Array(16).map((_zero, two) => (codes[two >> 2] << 4) | codes[two & 3]);
    E.mapInPlace(rows, wide, pairs, 4);
  }
  return wide;
}
