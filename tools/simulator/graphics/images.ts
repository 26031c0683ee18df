import { integerOf } from "../board/values.js";
import { needsRealInterpreter } from "../device/engine.js";
import { Allocator } from "../node-engine/allocator.js";
import { memoryOf } from "../node-engine/typed-arrays.js";
import type { Surface } from "./surface.js";

const HAS_TRANSPARENT = 0x80;
const HAS_PALETTE = 0x40;
const PALETTE_SIZES = [2, 4, 8, 16, 256];

export interface Image {
  width: number;
  height: number;
  bpp: number;
  /** Not a copy: an image may share its memory with the Graphics that it is drawn on. */
  pixels: Uint8Array;
  transparent?: number;
  palette?: ArrayLike<number>;
}

/** An image string: width, height, depth and flags, then the transparent colour and the palette. */
function fromBytes(bytes: Uint8Array): Image {
  const [width, height, flags] = bytes;
  const bpp = flags & ~(HAS_TRANSPARENT | HAS_PALETTE);
  let at = 3;
  const transparent = flags & HAS_TRANSPARENT ? bytes[at++] : undefined;
  if (flags & HAS_PALETTE && bpp > 4) throw needsRealInterpreter("An image string's large palette");
  const entry = (): number => bytes[at++] | (bytes[at++] << 8);
  const palette = flags & HAS_PALETTE ? Array.from({ length: 1 << bpp }, entry) : undefined;
  return { width, height, bpp, transparent, palette, pixels: bytes.subarray(at) };
}

function fromObject(fields: Record<string, unknown>): Image | undefined {
  const { width, height, bpp, buffer, transparent, palette } = fields;
  const isPalette =
    palette instanceof Uint16Array &&
    PALETTE_SIZES.includes(palette.length) &&
    Allocator.isFlatBuffer(palette.buffer);
  if (palette !== undefined && !isPalette) {
    throw new Error("Palette specified, but must be a flat Uint16Array of 2,4,8,16,256 elements");
  }
  const view = memoryOf(buffer);
  return (
    view && {
      width: integerOf(width),
      height: integerOf(height),
      bpp: Math.max(1, integerOf(bpp)),
      // Espruino reads on past the end of a view, to the end of its buffer.
      pixels: new Uint8Array(view.buffer, view.byteOffset),
      transparent: transparent === undefined ? transparent : integerOf(transparent),
      palette,
    }
  );
}

export function parseImage(source: unknown): Image {
  const bytes = memoryOf(source);
  const image = bytes ? fromBytes(bytes) : fromObject(Object(source));
  if (!image || !(image.width > 0 && image.height > 0)) throw new Error("Expecting valid Image");
  if (![1, 2, 4, 8].includes(image.bpp)) throw needsRealInterpreter(`A ${image.bpp}-bit image`);
  return image;
}

/** The colours of an image with no palette of its own, or nothing if its values pass through. */
export function defaultPalette(
  imageBpp: number,
  bpp: number,
  background: number,
  foreground: number,
): number[] | undefined {
  if (imageBpp === 1) return [background, foreground];
  if (imageBpp === 4 && bpp === 8) throw needsRealInterpreter("A built-in palette");
  if (imageBpp !== 2) return undefined;
  if (bpp === 1) return [background, background, foreground, foreground];
  const blend = (part: number): number =>
    (background * (256 - part) + foreground * part + 127) >> 8;
  return [background, blend(85), blend(171), foreground];
}

/** Reads each byte before it draws that byte's pixels, so converting in place works. */
export function drawImage(surface: Surface, image: Image, left: number, top: number): void {
  const { width, height, bpp, pixels, transparent, palette } = image;
  if (pixels.length === 0) return;
  const mask = (1 << bpp) - 1;
  let byte = 0;
  for (let y = 0, bit = 0; y < height; y++) {
    for (let x = 0; x < width; x++, bit += bpp) {
      if ((bit & 7) === 0) byte = pixels[bit >>> 3] ?? 0;
      const value = (byte >> (8 - bpp - (bit & 7))) & mask;
      if (value === transparent) continue;
      const point = surface.locate(left + x, top + y);
      surface.set(point[0], point[1], palette ? palette[value % palette.length] : value);
    }
  }
}
