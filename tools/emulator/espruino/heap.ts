import type { Chip } from "../chip/chip.js";
import { RAM_START } from "../chip/memory.js";

/** A JsVar in an MDBT42Q's build. Blocks are numbered from 1, and 0 ends a list. */
const BLOCK_BYTES = 13;
const NEXT_SIBLING = 4;
const FIRST_CHILD = 7;
const LINK_MASK = 0xfff;

/** The names that `E.getErrorFlags()` gives, in the order of their bits. */
const ERROR_FLAGS = [
  "FIFO_FULL",
  "BUFFER_FULL",
  "CALLBACK",
  "LOW_MEMORY",
  "MEMORY",
  "MEMORY_BUSY",
  "UART_OVERFLOW",
] as const;

export type ErrorFlag = (typeof ERROR_FLAGS)[number];

export const errorFlagsIn = (bits: number): ErrorFlag[] =>
  ERROR_FLAGS.filter((_, bit) => (bits >> bit) & 1);

/** Espruino's heap, read from RAM without running anything. Garbage counts as used. */
export class Heap {
  readonly totalBlocks: number;
  private readonly start: number;

  constructor(private readonly chip: Chip) {
    const { address, bytes } = chip.firmware.symbol("jsVars");
    this.start = address;
    this.totalBlocks = bytes / BLOCK_BYTES;
  }

  get freeBlocks(): number {
    return this.lengthOf(this.firstFree);
  }

  /** The most neighbours in the free list, which is the largest flat buffer without a collection. */
  get longestFreeRun(): number {
    let [longest, run, previous] = [0, 0, -1];
    this.walk(this.firstFree, (block) => {
      run = block === previous + 1 ? run + 1 : 1;
      longest = Math.max(longest, run);
      previous = block;
    });
    return longest;
  }

  /** False while the free list may be half rebuilt. */
  get isSteady(): boolean {
    const { memory, firmware, hardware } = this.chip;
    const isCollecting = memory.read8(firmware.addressOf("isMemoryBusy")) !== 0;
    return hardware.softDevice.isEnabled && !hardware.interrupts.isInHandler && !isCollecting;
  }

  /** The length of one of the interpreter's own arrays. */
  countIn(array: "timerArray" | "watchArray"): number {
    const { memory, firmware } = this.chip;
    const address = memory.read32(firmware.addressOf(array));
    // Early in a boot, the pointer has not been set.
    const isInHeap = address >= this.start && address < this.start + BLOCK_BYTES * this.totalBlocks;
    return isInHeap ? this.lengthOf(memory.read16(address + FIRST_CHILD) & LINK_MASK) : 0;
  }

  private get firstFree(): number {
    return this.chip.memory.read16(this.chip.firmware.addressOf("jsVarFirstEmpty"));
  }

  private lengthOf(first: number): number {
    let length = 0;
    this.walk(first, () => length++);
    return length;
  }

  /** It ends even if the list is damaged. */
  private walk(first: number, visit: (block: number) => void): void {
    const { ram } = this.chip.memory;
    const { totalBlocks } = this;
    const firstLink = this.start - RAM_START + NEXT_SIBLING;
    for (let block = first, left = totalBlocks; block && block <= totalBlocks && left; left--) {
      visit(block);
      block = ram.readUInt16LE(firstLink + BLOCK_BYTES * (block - 1)) & LINK_MASK;
    }
  }
}
