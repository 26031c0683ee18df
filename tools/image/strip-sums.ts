/** The checksums by which the driver compares pictures. An image that has them spares the board the work. */
import { sha256 } from "@noble/hashes/sha2.js";
import CRC32 from "crc-32";
import { Image } from "../../src/format/image.js";
import { concat, split, viewOf } from "../bytes.js";
import type { PanelInfo } from "../panels.js";

/** What follows an image's bands. Only a partial refresh has a use for it. */
export function stripSums(planes: readonly Uint8Array[], { driver, modes }: PanelInfo): Uint8Array {
  if (!modes.includes("partial")) return new Uint8Array();
  const strips = planes.flatMap((plane) => split(plane, driver.stripRows * driver.stride));
  const sums = new Uint8Array(4 * strips.length);
  strips.forEach((strip, at) => viewOf(sums).setInt32(4 * at, CRC32.buf(sha256(strip)), true));
  return concat([sums, new TextEncoder().encode(Image.SumsMark)]);
}
