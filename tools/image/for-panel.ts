/** From a picture file to the packed image for one panel. */
import { PANELS, type PanelInfo } from "../panels.js";
import { UserError } from "../user-error.js";
import { toNative, type InkPicture } from "./inks.js";
import type { PictureOptions, Target } from "./options.js";
import { packImage } from "./pack.js";
import { loadPicture, type FittedPicture } from "./picture.js";

export interface PictureFlags extends PictureOptions {
  readonly gray?: boolean;
}

export interface PackedPicture extends FittedPicture {
  readonly image: Uint8Array;
}

/** With the picture as the panel has it, in rotation 0. */
export async function fitPicture(
  path: string,
  panel: PanelInfo,
  flags: PictureFlags = {},
): Promise<FittedPicture & { native: InkPicture }> {
  const { upright, rotation } = await loadPicture(path, targetOf(panel, flags.gray), flags);
  return { upright, rotation, native: toNative(upright, rotation) };
}

export async function packPicture(
  path: string,
  panel: PanelInfo,
  flags: PictureFlags = {},
): Promise<PackedPicture> {
  const { upright, rotation, native } = await fitPicture(path, panel, flags);
  return { upright, rotation, image: packImage(native, panel) };
}

export function targetOf({ name, width, height, inks, modes }: PanelInfo, gray = false): Target {
  if (gray && !modes.includes("gray")) {
    const able = PANELS.filter((panel) => panel.modes.includes("gray")).map((panel) => panel.name);
    throw new UserError(`The ${name} has no greys. Leave out --gray, or use ${able.join(" or ")}.`);
  }
  return { width, height, inkSet: gray ? "gray" : inks.includes("red") ? "red" : "mono" };
}
