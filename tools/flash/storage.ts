import CRC32 from "crc-32";
import type { Repl } from "./repl.js";
import { roomProblem, type Contents, type StorageView } from "./room.js";

export const BOOT_FILE = ".bootcde";

/** `.bootrst` runs instead of the boot file, and `.varimg` brings back another program's heap. */
const RIVAL_FILES = [".bootrst", ".varimg"];

const STORAGE = 'require("Storage")';
/** With its wrapping, a line stays below the 1,024 bytes of an nRF52's input buffer. */
const CHUNK_BYTES = 384;
/** Compacting may erase and rewrite every page. */
const COMPACT_MS = 120_000;
/** For a reply of hundreds of bytes, which a slow link passes on bit by bit. */
const LONG_REPLY_MS = 60_000;

const quoted = (name: string): string => JSON.stringify(name);
const contents = (name: string): string => `(${STORAGE}.read(${quoted(name)})||"")`;

const damaged = (repl: Repl, name: string): Error =>
  repl.error(
    `checksum mismatch in ${name}: it was damaged on the way. Check the link and flash again.`,
  );

async function read(repl: Repl, name: string, length: number): Promise<Uint8Array> {
  const file = new Uint8Array(length);
  for (let start = 0; start < length; start += CHUNK_BYTES) {
    const piece = `${STORAGE}.read(${quoted(name)},${start},${Math.min(CHUNK_BYTES, length - start)})`;
    const [base64, crc] = await repl.evaluate<[string, number]>(
      `[btoa(${piece}),E.CRC32(${piece})]`,
      LONG_REPLY_MS,
    );
    const bytes = Buffer.from(base64, "base64");
    if ((crc | 0) !== CRC32.buf(bytes)) throw damaged(repl, name);
    file.set(bytes, start);
  }
  return file;
}

export function viewOfBoard(repl: Repl): StorageView {
  const sizeOf = (name: string): Promise<number> => repl.evaluate(`${contents(name)}.length`);
  return {
    sizeOf,
    read: async (name) => read(repl, name, await sizeOf(name)),
    list: (prefix) =>
      repl.evaluate(`${STORAGE}.list().filter(n=>n.startsWith(${quoted(prefix)}))`, LONG_REPLY_MS),
    async freeBytes() {
      const stats = await repl.evaluate<{ totalBytes: number; fileBytes: number }>(
        `${STORAGE}.getStats()`,
      );
      return stats.totalBytes - stats.fileBytes;
    },
  };
}

/** Throws unless the files can be stored and would run. Changes nothing. */
export async function checkStorage(repl: Repl, wanted: Contents): Promise<void> {
  const storage = viewOfBoard(repl);
  for (const name of RIVAL_FILES) {
    if (!(await storage.sizeOf(name))) continue;
    throw repl.error(
      `another program is saved in ${name} and would run at boot.\n` +
        `Remove it with ${STORAGE}.erase(${quoted(name)}) and flash again.`,
    );
  }
  const problem = await roomProblem(storage, wanted);
  if (problem) throw repl.error(problem);
}

/** The [start, end) of each write, in order. */
function pieces(name: string, length: number): [number, number][] {
  const chunks: [number, number][] = [];
  for (let start = 0; start < length; start += CHUNK_BYTES) {
    chunks.push([start, Math.min(start + CHUNK_BYTES, length)]);
  }
  if (name !== BOOT_FILE || length < 2) return chunks;
  // Storage cannot rename. So the code's start is left erased until last, and a part of the file
  // fails to parse. One byte must go first, since only a write at offset 0 creates a file.
  const [[, firstEnd], ...rest] = chunks;
  return [[0, 1], ...rest, [1, firstEnd]];
}

async function write(
  repl: Repl,
  name: string,
  file: Buffer,
  onSent: (bytes: number) => void,
): Promise<void> {
  for (const [start, end] of pieces(name, file.length)) {
    const data = `atob("${file.toString("base64", start, end)}")`;
    await repl.evaluate(`${STORAGE}.write(${quoted(name)},${data},${start},${file.length})`);
    onSent(end - start);
  }
}

async function verify(repl: Repl, name: string, file: Buffer): Promise<void> {
  const [length, crc] = await repl.evaluate<[number, number]>(
    `[${contents(name)}.length,E.CRC32(${contents(name)})]`,
  );
  if (length !== file.length || (crc | 0) !== CRC32.buf(file)) throw damaged(repl, name);
}

const erase = (repl: Repl, name: string): Promise<void> =>
  repl.evaluate(`${STORAGE}.erase(${quoted(name)})`);

/** The boot file is the first to go and the last to come, so it never runs without the others. */
export async function replaceFiles(
  repl: Repl,
  { files, erase: others = [] }: Contents,
  onProgress?: (sentBytes: number, totalBytes: number) => void,
): Promise<void> {
  const bootLast = [...files].sort(([a], [b]) => Number(a === BOOT_FILE) - Number(b === BOOT_FILE));
  const total = bootLast.reduce((sum, [, data]) => sum + data.length, 0);
  let sent = 0;
  try {
    for (const [name] of bootLast.toReversed()) await erase(repl, name);
    for (const name of others) await erase(repl, name);
    await repl.evaluate(`${STORAGE}.compact()`, COMPACT_MS);
    for (const [name, data] of bootLast) {
      const file = Buffer.from(data);
      await write(repl, name, file, (bytes) => {
        sent += bytes;
        onProgress?.(sent, total);
      });
      await verify(repl, name, file);
    }
  } catch (error) {
    // The first failure is the one to report.
    if (files.has(BOOT_FILE) && (await repl.wake(2))) await erase(repl, BOOT_FILE).catch(() => {});
    throw error;
  }
}
