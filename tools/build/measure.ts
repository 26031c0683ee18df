import type { Board } from "../boards.js";
import { UserError } from "../user-error.js";
import type { BuiltApp } from "./app.js";

const STORAGE_HEADER_BYTES = 32;

/** An upload to RAM holds the text twice, as input and as functions, and must leave room to run. */
const RAM_BYTES_PER_BLOCK = 3;

/** Refuses code that the board cannot hold. */
export function measure(
  name: string,
  code: string,
  board: Board,
): Pick<BuiltApp, "bytes" | "limit" | "fitsInRam"> {
  const bytes = code.length;
  const limit = board.firmware.storageBytes - STORAGE_HEADER_BYTES;
  if (bytes > limit) {
    throw new UserError(
      `${name} is too big for ${board.name}: it builds to ${bytes} bytes, and Storage holds ${limit}. Shrink its pictures, or choose a larger board.`,
    );
  }
  return { bytes, limit, fitsInRam: bytes <= board.firmware.heapBlocks * RAM_BYTES_PER_BLOCK };
}
