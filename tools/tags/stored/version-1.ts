/** Which of firmware 1's files still count. Each band has two, and the journal says which is live. */
import { bandCountOf, Word } from "../../../src/format/store.js";
import { Version1, Version1Word } from "../../../src/format/tag-files.js";
import { concat, split } from "../../bytes.js";
import type { StorageView } from "../../flash/room.js";
import { newestEntry, wordOf, type Owner } from "./entries.js";

export const JOURNAL_FILES = [`${Version1.Journal}0`, `${Version1.Journal}1`];

/** Nothing if there is no journal of this tag's. */
export async function liveBandFiles(
  storage: StorageView,
  owner: Owner,
): Promise<string[] | undefined> {
  const files = [];
  for (const name of JOURNAL_FILES) files.push(await storage.read(name));
  const entries = split(concat(files), Version1.EntryBytes).filter(
    ({ length }) => length === Version1.EntryBytes,
  );
  const entry = newestEntry(entries, Version1Word.Sequence, owner);
  if (!entry) return undefined;
  const sides = wordOf(entry, Version1Word.Sides);
  return Array.from(
    { length: bandCountOf(owner.panel.driver, wordOf(entry, Word.StoredKind)) },
    (_unused, band) => `${Version1.Band}${band}${"ab"[(sides >> band) & 1]}`,
  );
}
