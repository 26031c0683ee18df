/** What the host knows of each tag that it has flashed, its key included. */
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { findBoard, type Board, type BoardPins } from "../boards.js";
import { resolvePins } from "../build/pins.js";
import type { Tag } from "../link/visit.js";
import { findByName } from "../lookup.js";
import { findPanel } from "../panels.js";
import { UserError } from "../user-error.js";
import { pathOf, readTagFile, tagFolders, writeTagFile } from "./folder.js";

export interface TagRecord extends Tag {
  readonly board: Board;
  readonly pins: BoardPins;
  readonly simulated: boolean;
}

interface Saved extends Omit<TagRecord, "board" | "panel" | "keys"> {
  readonly board: string;
  readonly panel: string;
  readonly keys: readonly string[];
}

const FILE = "tag.json";

function parse({
  name,
  tagId,
  keys,
  board,
  panel,
  pins,
  sleepSeconds,
  simulated,
}: Saved): TagRecord {
  const isSound = name.length && /^[\da-f]{8}$/.test(tagId) && keys.length && sleepSeconds >= 0;
  if (!isSound) throw new Error("A field is missing");
  return {
    name,
    tagId,
    keys: keys.map((key) => hexToBytes(key)),
    board: findBoard(board),
    panel: findPanel(panel),
    pins: resolvePins(findBoard(board), pins),
    sleepSeconds,
    simulated,
  };
}

export const readRecord = (name: string): Promise<TagRecord | undefined> =>
  readTagFile(
    pathOf(name, FILE),
    parse,
    "Restore it from a backup, or delete it and flash the tag again by wire.",
  );

export function writeRecord(record: TagRecord): Promise<void> {
  const saved: Saved = {
    ...record,
    board: record.board.name,
    panel: record.panel.name,
    keys: record.keys.map((key) => bytesToHex(key)),
  };
  return writeTagFile(pathOf(record.name, FILE), saved);
}

export async function allRecords(): Promise<TagRecord[]> {
  const records: TagRecord[] = [];
  for (const folder of await tagFolders()) {
    const record = await readRecord(folder);
    if (record) records.push(record);
  }
  return records.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

export async function findRecord(name: string): Promise<TagRecord> {
  const record = await readRecord(name);
  if (record) return record;
  const known = await allRecords();
  if (known.length) return findByName("tag", known, name);
  throw new UserError(`There is no tag "${name}" in this folder. Make one with inktag flash.`);
}
