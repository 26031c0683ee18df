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

  const isGray = !!header[Header.Gray];
  const bandsPerPlane = Math.ceil(panel.height / bandRows);
  const byteAt = packed.charCodeAt.bind(packed);
  const cut = packed.substr.bind(packed);
  const decompress = require("heatshrink").decompress;
  let nextBand = Infinity;
  let offset: number;
  return {
    planeCount: planesOf(panel, isGray).length,
    isGray,
    bandRows,
    // Where no strip is sent by itself, none needs a sum.
    ownChecksum:
      connection.modes.includes("partial") && !(bandRows % panel.stripRows) ? 0 : checksum,
    makeBand: (plane, top) => {
      const band = plane * bandsPerPlane + top / bandRows;
      let prefix: number;
      let bytes: string | ArrayBuffer | Uint8Array;
      if (band < nextBand) {
        nextBand = 0;
        offset = Header.Length;
      }
      do {
        prefix = (byteAt(offset++) << 8) | byteAt(offset++);
        bytes = cut(offset, prefix & Band.LengthMask);
        offset += prefix & Band.LengthMask;
      } while (nextBand++ < band);

      // Unpacking also brings the bytes from flash into RAM.
      do bytes = decompress(bytes);
      while ((prefix -= 1 << Band.LayersShift) >= 0);
      bytes = new Uint8Array(bytes);
      if (bytes.length !== Math.min(bandRows, panel.height - top) * panel.stride) refuse("damaged");
      return bytes;
    },
  };
}
