/** What the benchmark shows and draws. */
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { readModule } from "../../build/index.js";
import { PACKAGE_ROOT } from "../../build/paths.js";
import { packPicture, type PackedPicture } from "../../image/for-panel.js";
import { blankPicture, Ink } from "../../image/inks.js";
import { packImage } from "../../image/pack.js";
import type { PanelInfo } from "../../panels.js";

export const EXAMPLES = join(PACKAGE_ROOT, "examples", "pictures");

/** The first example label of the panel's size. */
export async function label(panel: PanelInfo): Promise<PackedPicture> {
  const size = [panel.width, panel.height].sort((a, b) => b - a).join("x");
  const name = (await readdir(EXAMPLES)).sort().find((file) => file.endsWith(`-${size}.png`));
  if (!name) throw new Error(`${EXAMPLES} has no label of ${size} pixels`);
  return packPicture(join(EXAMPLES, name), panel);
}

/** Stands in for a photo: coloured clouds, dithered from edge to edge, which compress badly. */
export async function photo(panel: PanelInfo): Promise<PackedPicture> {
  const clouds = `<svg xmlns="http://www.w3.org/2000/svg" width="${panel.width}" height="${panel.height}">
    <filter id="clouds" color-interpolation-filters="sRGB">
      <feTurbulence type="fractalNoise" baseFrequency="0.01" numOctaves="5" seed="1"/>
    </filter>
    <rect width="100%" height="100%" filter="url(#clouds)"/>
  </svg>`;
  const folder = await mkdtemp(join(tmpdir(), "inktag-"));
  try {
    const file = join(folder, "photo.png");
    await sharp(Buffer.from(clouds)).removeAlpha().toFile(file);
    return await packPicture(file, panel, { dither: "floyd-steinberg" });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export const SHAPES = `g.drawRect(0, 0, g.getWidth() - 1, g.getHeight() - 1)
  .fillCircle(60, 90, 20).fillPoly([10, 60, 40, 110, 4, 100]).drawLine(0, 0, 120, 120);`;

export const TEXT = `g.setFont("Vector", 32).drawString("4.99", 8, 8)
  .setFont("4x6", 2).drawString("Oat milk 1 l", 8, 44);`;

export const SHOW_LABEL = 'display.show(require("Storage").read("label"))';

/** Storage, with the panel's module and three images. */
export async function filesFor(panel: PanelInfo): Promise<Record<string, Uint8Array | string>> {
  const blank = blankPicture(panel.width, panel.height);
  const rule = { ...blank, pixels: blank.pixels.slice().fill(Ink.black, 0, panel.width) };
  return {
    [panel.name]: await readModule(panel.name),
    label: (await label(panel)).image,
    blank: packImage(blank, panel),
    rule: packImage(rule, panel),
  };
}

export const connectCode = (panel: PanelInfo, spi: string): string =>
  `require("${panel.name}").connect({ spi: ${spi}, cs: D16, dc: D17, rst: D18, busy: D19 })`;

/** `updates(from, to)` alternates a black rule with a blank image, a clear or a drawing. */
export const updatesCode = (paint: string): string => `
function update(n) {
  if (n % 50 == 0) return display.draw(function (g) { ${paint} });
  if (n % 2) return display.show(require("Storage").read("rule"));
  return n % 10 ? display.show(require("Storage").read("blank")) : display.clear();
}
function updates(from, to) {
  return new Promise(function (resolve, reject) {
    function next(outcome) {
      if (outcome == "unchanged") reject(new Error("Update " + from + " changed nothing"));
      else if (from < to) update(++from).then(next, reject);
      else resolve();
    }
    next();
  });
}`;
