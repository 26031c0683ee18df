/** The Graphics that `paint` gets: it has the whole panel's coordinates, but may hold just a band. */
import type { Geometry } from "../controllers/controller.js";
import type { GraphicsImage, ImageObject, ImageOptions } from "../espruino.js";
import { Color } from "../inks.js";

/** @internal The memory that is painted, and how it is laid out. */
export interface Canvas {
  panel: Geometry;
  quarterTurns: number;
  buffer: ArrayBuffer;
  valueBits: number;
  /** The panel's height, if all of it fits. */
  bandRows: number;
  topRow: number;
  /** Set once `paint` has used colours that a page of one bit cannot tell apart. */
  needsMoreBits?: unknown;
}

/**
 * @internal The methods that are replaced keep their native selves under other names. Closures
 * would refer back to the Graphics, and Espruino frees such a ring only when the heap runs out.
 */
interface CanvasGraphics extends Graphics {
  page: Canvas;
  nativeReset: Graphics["reset"];
  nativeClear: Graphics["clear"];
  nativeDrawImage: Graphics["drawImage"];
}

/** Text skips a glyph that starts at the clip's edge, so the clip is wider than the band. */
const CLIP_MARGIN = 8;

function clipToBand(canvas: Canvas, g: Graphics): Graphics {
  const height = canvas.panel.height;
  const rows = canvas.bandRows;
  const start = canvas.quarterTurns > 1 ? height - canvas.topRow - rows : canvas.topRow;
  const from = Math.max(start - CLIP_MARGIN, 0);
  const to = Math.min(start + rows + CLIP_MARGIN, height) - 1;
  const last = canvas.panel.width - 1;
  return canvas.quarterTurns & 1
    ? g.setClipRect(from, 0, to, last)
    : g.setClipRect(0, from, last, to);
}

function reset(this: CanvasGraphics): Graphics {
  return clipToBand(this.page, this.nativeReset()).setColor(Color.Black).setBgColor(Color.White);
}

function clear(this: CanvasGraphics, alsoReset?: boolean): Graphics {
  if (alsoReset) this.reset();
  return this.nativeClear();
}

/** Espruino clips a scaled or turned image as if the Graphics had no rotation: give it one without. */
function drawImage(
  this: CanvasGraphics,
  image: GraphicsImage,
  x?: number,
  y?: number,
  options?: ImageOptions,
): Graphics {
  const target =
    options && this.page.quarterTurns
      ? clipToBand(
          this.page,
          Graphics.createCallback(
            this.getWidth(),
            this.getHeight(),
            this.page.valueBits,
            this.setPixel.bind(this),
          ),
        )
          .setColor(this.getColor())
          .setBgColor(this.getBgColor())
      : this;
  if (options || (image as ImageObject).palette || this.imageMetrics(image).bpp > 1) {
    this.page.needsMoreBits = true;
  }
  this.nativeDrawImage.call(target, image, x, y, options);
  return this;
}

/** For `setColor`, `setBgColor` and `setPixel`. At one bit, white from `getColor` is a 1 as well. */
function notingGrays<Method>(native: Method): Method {
  return function (this: CanvasGraphics, first: number, second?: number, third?: number) {
    const color = second === undefined ? first : third;
    if (color === 1 || color === 2) this.page.needsMoreBits = true;
    return (native as Graphics["setPixel"]).call(this, first, second as number, third);
  } as Method;
}

function panelHeight(this: CanvasGraphics): number {
  return this.page.panel.height;
}

/** An ellipse's centre rounds towards row 0, which the fold moves: this rounds it beforehand. */
function centred(draw: Graphics["drawEllipse"]): Graphics["drawEllipse"] {
  return function (this: CanvasGraphics, x1, y1, x2, y2) {
    const box: Parameters<typeof draw> = [x1 | 0, y1 | 0, x2 | 0, y2 | 0];
    const axis = ~this.page.quarterTurns & 1;
    const sum = box[axis] + box[axis + 2];
    const isOnPanel = sum < 2 * this.page.panel.height - 2;
    // The nearer edge moves on, or past the panel's end the further one moves back.
    if (sum & 1)
      box[box[axis] < box[axis + 2] === isOnPanel ? axis : axis + 2] += isOnPanel ? 1 : -1;
    return draw.apply(this, box);
  };
}

/**
 * A white page with black ink, for the band at `topRow`.
 *
 * Graphics drops what falls past the end of a short buffer, which is all that the first band needs.
 * It cannot start further down, but `interleavex` does that job: it folds the lower half of a
 * Graphics onto the upper, as the second pixel of each pair. So later bands get a height that puts
 * the fold at their top. Rotations 2 and 3 count rows from the bottom, which moves the fold too.
 */
export function blankPage(canvas: Canvas): Graphics {
  const width = canvas.panel.width;
  const height = canvas.panel.height;
  const top = canvas.topRow;
  const turns = canvas.quarterTurns;
  const buffer = canvas.buffer;
  const foldedHeight = turns > 1 ? 2 * (height - top) : 2 * top + 1;
  const g = Graphics.createArrayBuffer(width, top ? foldedHeight : height, canvas.valueBits, {
    buffer,
    interleavex: !!top,
  }).setRotation(turns) as CanvasGraphics;

  g.setColor(Color.Black).setBgColor(Color.White);
  if (canvas.bandRows < height) {
    // Only a Graphics that is no larger than its buffer fills it quickly.
    Graphics.createArrayBuffer(2 * width * canvas.valueBits, canvas.bandRows, 1, { buffer })
      .setBgColor(1)
      .clear();
    clipToBand(canvas, g);
    g[turns & 1 ? "getWidth" : "getHeight"] = panelHeight;
    if (top && turns > 1) {
      g.drawEllipse = centred(g.drawEllipse);
      g.fillEllipse = centred(g.fillEllipse);
    }
  } else g.clear();

  if (canvas.valueBits < 2) {
    g.setColor = notingGrays(g.setColor);
    g.setBgColor = notingGrays(g.setBgColor);
    g.setPixel = notingGrays(g.setPixel);
  }
  g.page = canvas;
  g.nativeReset = g.reset;
  g.nativeClear = g.clear;
  g.nativeDrawImage = g.drawImage;
  g.reset = reset;
  g.clear = clear;
  g.drawImage = drawImage;
  return g;
}
