import type { Bytes } from "../espruino.js";
import { Color, paletteBits, type PlaneCodes } from "../inks.js";
import type { AnyPanel } from "../panels/panel.js";

/**
 * Turns rows of a palette's values into the codes of one plane of RAM, in native calls. Where `bpp`
 * is more than the palette needs, a pixel's value is in its lowest bits.
 */
export function recode(
  panel: AnyPanel,
  codes: PlaneCodes,
  buffer: ArrayBufferLike,
  bpp: number,
  height: number,
): Uint8Array {
  const bits = panel.controller.bitsPerPixel;
  const valueCount = 1 << paletteBits(panel.palette);
  const data: Bytes[] = [];
  for (let value = 0; value < valueCount; value++) {
    data[value] = [codes[value in codes ? value : Color.White], 0];
  }
  // Graphics wants 16-bit entries, in one piece of memory.
  const table = E.toFlatString({ data, count: (1 << bpp) / valueCount });
  return new Uint8Array(
    Graphics.createArrayBuffer((panel.stride * 8) / bits, height, bits)
      .setBgColor(codes[Color.White])
      .clear()
      .drawImage({
        width: panel.width,
        height,
        bpp,
        buffer,
        palette: new Uint16Array(E.toArrayBuffer(table)),
        // Most pixels are white, and a transparent one takes a third of the time.
        transparent: (1 << bpp) - 1,
      }).buffer,
  );
}
