import type { Bytes } from "../espruino.js";
import { Color, paletteBits, type PlaneCodes } from "../inks.js";
import type { AnyPanel } from "../panels/panel.js";

/** A Graphics on `buffer`, all in one colour. */
export const filled = (buffer: Uint8Array, width: number, bits: number, color: number): Graphics =>
  Graphics.createArrayBuffer(width, (8 * buffer.length) / bits / width, bits, { buffer })
    .setBgColor(color)
    .clear();

/**
 * Turns rows of a palette's values into the codes of one plane of RAM, in native calls. Where `bpp`
 * is more than the palette needs, a pixel's value is in its lowest bits.
 */
export function recode(
  panel: AnyPanel,
  codes: PlaneCodes,
  values: Uint8Array,
  bpp: number,
  target: Uint8Array,
): void {
  const bits = panel.controller.bitsPerPixel;
  const valueCount = 1 << paletteBits(panel.palette);
  const data: Bytes[] = [];
  for (let value = 0; value < valueCount; value++) {
    data[value] = [codes[value in codes ? value : Color.White], 0];
  }
  filled(target, (panel.stride * 8) / bits, bits, codes[Color.White]).drawImage({
    width: panel.width,
    height: target.length / panel.stride,
    bpp,
    buffer: values,
    // Graphics wants 16-bit entries, in one piece of memory.
    palette: new Uint16Array(
      E.toArrayBuffer(E.toFlatString({ data, count: (1 << bpp) / valueCount })),
    ),
    // Most pixels are white, and a transparent one takes a third of the time.
    transparent: (1 << bpp) - 1,
  });
}
