/** What takes seconds to make is kept in the user's cache, under a digest of what it is made from. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** The path of a cached file. If it is not there yet, `make` writes it to the path that it is given. */
export function cachedFile(
  name: string,
  inputs: readonly (string | Uint8Array)[],
  make: (path: string) => void,
): string {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "inktag-emulator");
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input);
  const path = join(folder, `${hash.digest("hex").slice(0, 24)}-${name}`);
  if (existsSync(path)) return path;

  // Another process may be making the same file, and must never find half of it.
  const draft = `${path}.${crypto.randomUUID()}`;
  mkdirSync(folder, { recursive: true });
  try {
    make(draft);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return path;
}
