import type { Board } from "../board/board.js";
import { BLOCK_BYTES, flatBlocks, hasRunFor } from "../board/heap.js";
import type { FlashTracker } from "./flash-tracker.js";

/** A chained string spends the rest of each block on links. */
const CHAINED_BLOCK_BYTES = 9;
/** Data that fits the first block of a chain is in one piece anyway. */
const FIRST_BLOCK_BYTES = 8;
/** Up to here a chain is no larger than a flat string, so Espruino makes a chain. */
const LARGEST_SHORT_CHAIN = 17;
const REMEMBERED_STRINGS = 64;
const MDBT42Q_BLOCKS = 2950;

/** Buffers are shared by their views, and a chained one stays so for life. */
const chainedBuffers = new WeakSet<ArrayBufferLike>();

/**
 * Decides which data is flat, as a heap of `board.heap`'s shape would. JavaScript strings have no
 * identity, so a string counts as flat if an equal one was made flat of late.
 */
export class Allocator {
  /** That of the device whose code is running. All devices share the typed array classes. */
  static current?: Allocator;
  private readonly flatStrings = new Set<string>();

  constructor(
    private readonly board: Board,
    private readonly flash: FlashTracker,
  ) {}

  static isFlatBuffer(buffer: ArrayBufferLike): boolean {
    return !chainedBuffers.has(buffer);
  }

  /** As `process.memory` gives it. */
  memory(): Record<"free" | "usage" | "total" | "history" | "blocksize", number> {
    const free = this.board.firmware.heap.freeBlocks;
    const total = Math.max(free, MDBT42Q_BLOCKS);
    return { free, usage: total - free, total, history: 0, blocksize: BLOCK_BYTES };
  }

  newBuffer(buffer: ArrayBufferLike): void {
    if (!this.allocate(buffer.byteLength)) chainedBuffers.add(buffer);
  }

  newString(text: string): string {
    return this.mark(text, this.allocate(text.length));
  }

  /** Espruino defragments to make a flat string, so only the free blocks count. */
  newFlatString(text: string): string | undefined {
    const fits = flatBlocks(text.length) <= this.board.firmware.heap.freeBlocks;
    return fits ? this.mark(text, true) : undefined;
  }

  /** Notes a buffer that shares its memory with `text`. */
  wrap(buffer: ArrayBufferLike, text: string): void {
    if (!this.isFlat(text)) chainedBuffers.add(buffer);
  }

  /** Notes a string that shares its memory with `buffer`. */
  share(text: string, buffer: ArrayBufferLike): string {
    return this.mark(text, Allocator.isFlatBuffer(buffer));
  }

  mark(text: string, isFlat: boolean): string {
    this.flatStrings.delete(text);
    if (isFlat) this.flatStrings.add(text);
    if (this.flatStrings.size > REMEMBERED_STRINGS) {
      const [oldest] = this.flatStrings;
      this.flatStrings.delete(oldest);
    }
    return text;
  }

  /** Whether native code can point at the data, with no need of a copy. */
  isFlat(data: unknown): boolean {
    if (typeof data === "string") {
      return (
        data.length <= FIRST_BLOCK_BYTES || this.flatStrings.has(data) || this.flash.holds(data)
      );
    }
    const buffer = ArrayBuffer.isView(data) ? data.buffer : data;
    return buffer instanceof ArrayBuffer && Allocator.isFlatBuffer(buffer);
  }

  /** Whether the new data is in one piece. */
  private allocate(bytes: number): boolean {
    if (bytes <= LARGEST_SHORT_CHAIN) return bytes <= FIRST_BLOCK_BYTES;
    if (hasRunFor(this.board.firmware.heap, bytes)) return true;
    const [blocks, { freeBlocks }] = [
      Math.ceil(bytes / CHAINED_BLOCK_BYTES),
      this.board.firmware.heap,
    ];
    if (blocks > freeBlocks) {
      this.board.report(
        "OUT_OF_MEMORY",
        `${bytes} bytes need ${blocks} blocks, or ${flatBlocks(bytes)} in one run, and ${freeBlocks} are free`,
      );
    }
    return false;
  }
}
