/** Writing to Storage. Espruino erases a file before it writes the new one, so none is replaced. */
import type { Bytes } from "../espruino.js";
import { Fault } from "../format/status.js";
import { TagFile, TagStorage } from "../format/tag-files.js";
import { Storage } from "./platform.js";

/** Throws `Fault.StorageFull` if it does not fit. */
export function createFile(name: string, start: Bytes, size: number): void {
  const needed = size + TagStorage.FileOverhead;
  Storage.erase(name);
  if (roomInStorage() < needed) throw Fault.StorageFull;
  // Espruino would compact by itself, but misjudges by the headers whether that would help.
  if (Storage.getFree() < needed) Storage.compact();
  Storage.write(name, start, 0, size);
}

export function roomInStorage(): number {
  const stats = Storage.getStats();
  return stats.freeBytes + stats.trashBytes;
}

/** What files that are not the tag's take up. */
export const foreignBytes = (): number =>
  Storage.list()
    .filter((name) => name !== TagFile.Firmware && !name.startsWith(TagFile.Prefix))
    .reduce((sum, name) => sum + (Storage.read(name) || "").length + TagStorage.FileOverhead, 0);
