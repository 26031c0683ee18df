/** A packed image, read band by band from where it lies, in flash or in RAM. */
import { inktagError } from "../errors.js";
import type { Require } from "../espruino.js";
import { Band, Header, Image } from "../format/image.js";
import { planesOf } from "../panels/panel.js";
import type { Connection } from "./connection.js";
import type { Picture } from "./picture.js";

declare const require: Require;

const MAX_NAME_LENGTH = 28;

function refuse(problem: string): never {
  throw inktagError("BAD_IMAGE", `The image is ${problem}: run inktag convert`);
}

export function packedPicture(connection: Connection, imageOrName: unknown): Picture {
  const panel = connection.panel;
  let packed = typeof imageOrName === "string" ? imageOrName : "";
  if (packed.length <= MAX_NAME_LENGTH) packed = require("Storage").read(packed) || packed;
  const header = E.toUint8Array(packed.substr(0, Header.Length));
  const checksum = E.CRC32(packed.substr(Header.PanelId));
  const bandRows = header[Header.BandRows];
  if (!packed.startsWith(Image.Signature)) refuse("missing or not packed");
  if (header[Header.Version] !== Image.Version) refuse("of another version");
  if (!bandRows || new DataView(header.buffer).getUint32(Header.Checksum) !== checksum) {
    refuse("damaged");
  }
  if (header[Header.PanelId] !== panel.imageId) refuse("not for the " + panel.name);

  const height = panel.height;
  const isGray = !!header[Header.Gray];
  const planeCount = planesOf(panel, isGray).length;
  const bandsPerPlane = Math.ceil(height / bandRows);
  const sumBytes = 4 * planeCount * Math.ceil(height / panel.stripRows);
  const hasSums = packed.endsWith(Image.SumsMark);
  const decompress = require("heatshrink").decompress;
  const byteAt = packed.charCodeAt.bind(packed);
  const stride = panel.stride;
  let nextBand = Infinity;
  let offset: number;
  return {
    planeCount,
    isGray,
    stripRows: hasSums ? panel.stripRows : bandRows,
    sums: hasSums
      ? new Uint32Array(
          E.toUint8Array(packed.substr(-sumBytes - Image.SumsMark.length, sumBytes)).buffer,
        )
      : // Where no strip is ever sent by itself, the image's own checksum will do.
        connection.modes.includes("partial")
        ? undefined
        : new Uint32Array([checksum]),
    rowsFrom: (plane, row, endRow) => {
      const top = row - (row % bandRows);
      const band = plane * bandsPerPlane + top / bandRows;
      let prefix: number;
      let bytes: string | ArrayBuffer;
      if (band < nextBand) {
        nextBand = 0;
        offset = Header.Length;
      }
      do {
        prefix = (byteAt(offset++) << 8) | byteAt(offset++);
        bytes = packed.substr(offset, prefix & Band.LengthMask);
        offset += prefix & Band.LengthMask;
      } while (nextBand++ < band);

      // Unpacking also brings the bytes from flash into RAM.
      do bytes = decompress(bytes);
      while ((prefix -= 1 << Band.LayersShift) >= 0);
      const end = Math.min(top + bandRows, height);
      if ((bytes as Graphics["buffer"]).length !== (end - top) * stride) refuse("damaged");
      return new Uint8Array(bytes, (row - top) * stride, (Math.min(end, endRow) - row) * stride);
    },
  };
}
