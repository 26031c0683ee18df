/** The packed image, version 1. docs/image-format.md describes it in full. */

/** Offsets in the header. Numbers are big-endian. */
export const enum Header {
  Signature = 0,
  Version = 2,
  /** CRC-32 of everything from `PanelId` on. */
  Checksum = 3,
  PanelId = 7,
  Width = 8,
  Height = 10,
  /** 1 if the planes hold four greys. */
  Gray = 12,
  BandRows = 13,
  Length = 14,
}

export const enum Image {
  Signature = "IK",
  Version = 1,
  /** Ends an image whose bands are followed by a little-endian checksum for each strip. */
  SumsMark = "IKcs",
  /** A band unpacks to at most this many bytes: 297 blocks of heap. */
  BandBytes = 3840,
}

/** A band starts with two bytes: how often it was compressed, then its length. */
export const enum Band {
  LayersShift = 14,
  LengthMask = 0x3fff,
}
