import CRC32 from "crc-32";
import type { Repl } from "./repl.js";

export const BOOT_FILE = ".bootcde";

/** `.bootrst` runs instead of the boot file, and `.varimg` brings back another program's heap. */
const RIVAL_FILES = [".bootrst", ".varimg"];

const STORAGE = 'require("Storage")';
const HEADER_BYTES = 32;
/** With its wrapping, a line stays below the 1,024 bytes of an nRF52's input buffer. */
const CHUNK_BYTES = 384;
/** Compacting may erase and rewrite every page. */
const COMPACT_MS = 120_000;

type Files = ReadonlyMap<string, string>;

const quoted = (name: string): string => JSON.stringify(name);
const contents = (name: string): string => `(${STORAGE}.read(${quoted(name)})||"")`;
const footprint = (length: number): number => length && HEADER_BYTES + Math.ceil(length / 4) * 4;

/** Throws unless the files can be stored and would run. Changes nothing. */
export async function checkStorage(repl: Repl, files: Files, spareBytes: number): Promise<void> {
  const lengthOf = (name: string): Promise<number> => repl.evaluate(`${contents(name)}.length`);
  for (const name of RIVAL_FILES) {
    if (!(await lengthOf(name))) continue;
    throw repl.error(
      `another program is saved in ${name} and would run at boot.\n` +
        `Remove it with ${STORAGE}.erase(${quoted(name)}) and flash again.`,
    );
  }
  const stats = await repl.evaluate<{ totalBytes: number; fileBytes: number }>(
    `${STORAGE}.getStats()`,
  );
  let available = stats.totalBytes - stats.fileBytes;
  let needed = spareBytes;
  for (const [name, text] of files) {
    available += footprint(await lengthOf(name));
    needed += footprint(text.length);
  }
  if (needed <= available) return;
  throw repl.error(
    `Storage has room for ${available} bytes, and ${needed} are needed.\n` +
      `Erase files that you can spare: ${STORAGE}.list() names them.`,
  );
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
  text: string,
  onSent: (bytes: number) => void,
): Promise<void> {
  for (const [start, end] of pieces(name, text.length)) {
    const data = `atob("${Buffer.from(text.slice(start, end)).toString("base64")}")`;
    await repl.evaluate(`${STORAGE}.write(${quoted(name)},${data},${start},${text.length})`);
    onSent(end - start);
  }
}

async function verify(repl: Repl, name: string, text: string): Promise<void> {
  const [length, crc] = await repl.evaluate<[number, number]>(
    `[${contents(name)}.length,E.CRC32(${contents(name)})]`,
  );
  if (length === text.length && (crc | 0) === CRC32.bstr(text)) return;
  throw repl.error(
    `checksum mismatch in ${name}: it was damaged on the way. Check the link and flash again.`,
  );
}

const erase = (repl: Repl, name: string): Promise<void> =>
  repl.evaluate(`${STORAGE}.erase(${quoted(name)})`);

/** The boot file is the first to go and the last to come, so it never runs without the others. */
export async function replaceFiles(
  repl: Repl,
  files: Files,
  onProgress?: (sentBytes: number, totalBytes: number) => void,
): Promise<void> {
  const bootLast = [...files].sort(([a], [b]) => Number(a === BOOT_FILE) - Number(b === BOOT_FILE));
  const total = bootLast.reduce((sum, [, text]) => sum + text.length, 0);
  let sent = 0;
  try {
    for (const [name] of bootLast.toReversed()) await erase(repl, name);
    await repl.evaluate(`${STORAGE}.compact()`, COMPACT_MS);
    for (const [name, text] of bootLast) {
      await write(repl, name, text, (bytes) => {
        sent += bytes;
        onProgress?.(sent, total);
      });
      await verify(repl, name, text);
    }
  } catch (error) {
    // The first failure is the one to report.
    if (files.has(BOOT_FILE) && (await repl.wake(2))) await erase(repl, BOOT_FILE).catch(() => {});
    throw error;
  }
}
