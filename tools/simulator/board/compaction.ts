/** Espruino compacts Storage in place, a page at a time, through a buffer of one page and a header. */
import type { Board } from "./board.js";
import { hasRunFor } from "./heap.js";
import { changeStorage } from "./storage-changes.js";
import { endOf, footprint, HEADER_BYTES, layOut, PAGE_BYTES } from "./storage-layout.js";
import type { Storage } from "./storage.js";

/** The frames that write a page, below the buffer. */
const WRITING_FRAMES = 320;

/** A page to erase, and what then goes into it. */
interface Step {
  at: number;
  bytes: Uint8Array;
}

function stepsOf({ files, totalBytes }: Storage): Step[] {
  const firstTrash = files.findIndex(({ name }) => name === "");
  if (firstTrash < 0) return [];
  const live = files.filter(({ name }) => name !== "");
  const liveBytes = live.reduce((sum, { data }) => sum + footprint(data.length), 0);
  const packed = layOut(live, totalBytes).subarray(0, liveBytes);
  // It can start only at a page that begins with a header, which is nearly always the first.
  const start = files.slice(0, firstTrash + 1).findLast(({ at }) => at % PAGE_BYTES === 0);
  const steps = [];
  for (let at = start?.at ?? 0; at < endOf(files[files.length - 1]); at += PAGE_BYTES) {
    steps.push({ at, bytes: packed.subarray(at, at + PAGE_BYTES) });
  }
  return steps;
}

/** The buffer goes on the stack, or else in a flat string. The real interpreter always has room. */
function takeBuffer({ processor, storage, firmware }: Board): boolean {
  const bytes = Math.min(storage.stats().fileBytes, PAGE_BYTES + HEADER_BYTES);
  if (!processor) return true;
  if (!processor.hasRoomFor(bytes)) return hasRunFor(firmware.heap, bytes);
  processor.reach(bytes + WRITING_FRAMES);
  return true;
}

/** Whether it was done. With the limits on it may not be, and a power cut can stop it half way. */
export function compact(board: Board): boolean {
  const { storage } = board;
  const steps = stepsOf(storage);
  const hasBuffer = steps.length === 0 || takeBuffer(board);
  if (!board.firmware.hasLimits) {
    return changeStorage(board, { kind: "compact" }, () => storage.compact());
  }
  if (steps.length === 0 || !hasBuffer) return false;
  const length = steps.reduce((sum, { bytes }) => sum + PAGE_BYTES + bytes.length, 0);
  return changeStorage(board, { kind: "compact", length }, (stopAfter = length) => {
    let left = stopAfter;
    for (const { at, bytes } of steps) {
      storage.erasePage(at, Math.max(0, left));
      storage.program(at, bytes.subarray(0, Math.max(0, left - PAGE_BYTES)));
      left -= PAGE_BYTES + bytes.length;
    }
  });
}
