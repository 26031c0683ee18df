/** The files in a tag's Storage. docs/tags.md describes them. */

export const enum TagFile {
  Firmware = ".bootcde",
  Prefix = "inktag.",
  Settings = "inktag.json",
  /** Followed by 0 or 1. */
  Journal = "inktag.log",
  /** Followed by the band's number and its side. */
  Band = "inktag.band",
}

export const enum TagStorage {
  /** Of the settings, the journal and the bands together. */
  Version = 1,
  JournalBytes = 720,
  /** Espruino's header, and its padding to whole words. */
  FileOverhead = 36,
}

/** What `inktag flash` writes beside the firmware. */
export interface TagSettings {
  version: number;
  /** Names the tag in its advertisement. */
  tagId: number;
  /** In base64. */
  key: string;
  /** Between listening windows, or 0 to stay awake. */
  sleepSeconds: number;
}
