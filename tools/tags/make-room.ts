/** What `inktag flash` keeps, shrinks and erases of the files that a tag has written. */
import { TagFile, Version1 } from "../../src/format/tag-files.js";
import { fits, footprint, footprintOf, type Contents, type StorageView } from "../flash/room.js";
import type { Tag } from "../link/visit.js";
import { SPARE_BYTES, tagFiles } from "./install.js";
import { parseStore, smallestStore } from "./stored/store.js";
import { JOURNAL_FILES, liveBandFiles } from "./stored/version-1.js";

const OWN_PREFIXES = [TagFile.Store, `${Version1.Journal}`, `${Version1.Band}`];

/**
 * Keeps as much as fits beside the firmware: the state and the label, or else the state alone.
 * `isSameTag` says that the board has this id and this panel already. Changes nothing.
 */
export async function planContents(
  storage: StorageView,
  tag: Tag,
  firmware: string,
  isSameTag: boolean,
): Promise<Contents> {
  const own: string[] = [];
  for (const prefix of OWN_PREFIXES) own.push(...(await storage.list(prefix)));

  async function keeping(kept: readonly string[], store?: Uint8Array): Promise<Contents> {
    const files = new Map<string, string | Uint8Array>(Object.entries(tagFiles(tag, firmware)));
    if (store) files.set(TagFile.Store, store);
    // At boot the firmware turns these into its store, so their room counts towards that.
    const keptBytes = (await footprintOf(storage, kept)) + footprint(store?.length ?? 0);
    const erase = own.filter((name) => !kept.includes(name));
    return { files, erase, spareBytes: Math.max(0, SPARE_BYTES - keptBytes) };
  }
  const ifFits = async (contents: Contents): Promise<Contents | undefined> =>
    (await fits(storage, contents)) ? contents : undefined;

  if (!isSameTag) return keeping([]);

  const bandFiles = await liveBandFiles(storage, tag);
  if (bandFiles) {
    const withLabel = await keeping([...JOURNAL_FILES, ...bandFiles]);
    return (await ifFits(withLabel)) ?? keeping(JOURNAL_FILES);
  }

  const untouched = await ifFits(await keeping([TagFile.Store]));
  if (untouched) return untouched;
  const stored = parseStore(await storage.read(TagFile.Store), tag);
  if (!stored) return keeping([]);
  const withLabel = await keeping([], smallestStore(stored, tag));
  return (await ifFits(withLabel)) ?? keeping([], smallestStore({ ...stored, bands: [] }, tag));
}
