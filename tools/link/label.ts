/** A picture as a tag holds it. */
import { sha256 } from "@noble/hashes/sha2.js";
import {
  Kind,
  Label as Limit,
  labelBits,
  labelPlanes,
  labelStride,
} from "../../src/format/label.js";
import { Color, whiteByte } from "../../src/inks.js";
import { concat, viewOf } from "../bytes.js";
import type { InkPicture } from "../image/inks.js";
import { checkShowable, toPlane } from "../image/planes.js";
import type { PanelInfo } from "../panels.js";

export interface Label {
  /** Follows from the panel and the pixels alone. */
  readonly id: number;
  readonly kind: Kind;
  readonly planes: readonly Uint8Array[];
}

export interface SentLabel extends Label {
  /** The quarter turns that make it upright. */
  readonly rotation: number;
}

/** Whitens the glass, and stops the daily refresh. */
export const CLEAR: Label = { id: Limit.WhiteId, kind: Kind.White, planes: [] };

export const strideOf = ({ driver }: PanelInfo): number => labelStride(driver);

/** The picture must be in the panel's native orientation. */
export function makeLabel(picture: InkPicture, panel: PanelInfo): Label {
  const kind = checkShowable(picture, panel).isGray ? Kind.Gray : Kind.Inks;
  const [stride, bits] = [strideOf(panel), labelBits(panel.driver)];
  const planes = labelPlanes(panel.driver, kind).map((codes) =>
    toPlane(
      picture,
      { palette: panel.driver.palette, stride, bits, padding: codes[Color.White] },
      codes,
    ),
  );
  return { id: idOf(panel, kind, planes), kind, planes };
}

function idOf({ driver }: PanelInfo, kind: Kind, planes: Label["planes"]): number {
  const hash = sha256(concat([Uint8Array.of(driver.imageId, kind), ...planes]));
  return Math.max(viewOf(hash).getUint32(0), Limit.WhiteId + 1);
}

export const isMadeFor = ({ id, kind, planes }: Label, panel: PanelInfo): boolean =>
  kind === Kind.White || id === idOf(panel, kind, planes);

/** The byte that fills a white stretch of one plane. */
export const whiteOf = ({ driver }: PanelInfo, kind: Kind, plane: number): number =>
  whiteByte(labelPlanes(driver, kind)[plane], labelBits(driver));

export const labelIdText = (id: number): string => id.toString(16).padStart(8, "0");
