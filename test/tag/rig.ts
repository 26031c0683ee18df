import { expect, onTestFinished } from "vitest";
import { createRig, type Rig, type RigOptions } from "../../tools/bench/tag/rig.js";
import { Ink, type InkPicture } from "../../tools/image/inks.js";
import type { PanelInfo } from "../../tools/panels.js";
import { expectSamePicture, inksOf, randomNumbers, withBox } from "../support/pictures.js";

export const HOUR_MS = 3_600_000;

export async function tagWith(panel: string, options?: RigOptions) {
  const rig = await createRig(panel, options);
  onTestFinished(() => rig.device.close());
  return rig;
}

/** The glass is exact, and nothing has been misused on the way. */
export function expectShown({ device }: Rig, picture: InkPicture, context = "") {
  expectSamePicture(device.panel.glass(), picture, context);
  expect(device.problems, context).toEqual([]);
}

export function withNoise(picture: InkPicture, box: number[], inks: Ink[], seed = 1) {
  const random = randomNumbers(seed);
  return withBox(picture, box, () => inks[random(inks.length)]);
}

/** What no compression shrinks. */
export const noise = (panel: PanelInfo, seed = 1, inks: Ink[] = inksOf(panel)) => {
  const { width, height } = panel;
  const blank = { width, height, pixels: new Uint8Array(width * height) };
  return withNoise(blank, [0, 0, width, height], inks, seed);
};

export const changed = (picture: InkPicture, seed = 1) =>
  withNoise(picture, [37, 110, 40, 24], [Ink.black, Ink.white], seed);

export const storageOf = ({ device }: Rig) => structuredClone(device.board.storage.files);
