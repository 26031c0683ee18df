import { Register } from "../cpu/cpu.js";
import type { Core } from "./core.js";
import { RAM_BYTES, RAM_START, WORD_BYTES } from "./memory.js";

/** A stack in RAM that no nRF52832 has, to learn how much code would need if it had it. */
export const LARGE_STACK_BYTES = 0x4000;

export const PAINT = 0xa5;
const PAINTED_WORD = PAINT * 0x01010101;
/** A frame need not touch all its bytes, so more than the last word is checked. */
const GUARD_BYTES = 32;
const MARGIN_BYTES = 8;

/** The C stack. It is painted, and its depth is how much of the paint has gone. */
export class Stack {
  readonly top: number;
  private readonly bottom: number;
  private depthBeforeReset = 0;
  private hasOverflowed = false;

  constructor(
    private readonly core: Core,
    isLarge: boolean,
  ) {
    const { firmware } = core;
    this.bottom = isLarge ? RAM_START + RAM_BYTES : firmware.addressOf("__bss_end__");
    this.top = isLarge ? this.bottom + LARGE_STACK_BYTES : firmware.addressOf("__StackTop");
    this.paint(this.top);
  }

  get bytes(): number {
    return this.top - this.bottom;
  }

  /** The deepest since `forgetDepth`. It cannot be more than `bytes`. */
  get depth(): number {
    return Math.max(this.depthBeforeReset, this.top - this.firstUsed(this.top));
  }

  forgetDepth(): void {
    this.depthBeforeReset = 0;
    this.paint(this.core.cpu.get(Register.Sp) - MARGIN_BYTES);
  }

  /** Call before RAM is lost. */
  reset(): void {
    this.depthBeforeReset = this.depth;
    this.paint(this.top);
  }

  reportOverflow(): void {
    const guardEnd = this.bottom + GUARD_BYTES;
    if (this.hasOverflowed || this.firstUsed(guardEnd) === guardEnd) return;
    this.hasOverflowed = true;
    this.core.report("STACK_OVERFLOW", `The C stack used all of its ${this.bytes} bytes`);
  }

  private firstUsed(end: number): number {
    const { ram } = this.core.memory;
    let at = this.bottom;
    while (at < end && ram.readUInt32LE(at - RAM_START) === PAINTED_WORD) at += WORD_BYTES;
    return at;
  }

  private paint(end: number): void {
    this.core.memory.bytes(this.bottom, Math.max(0, end - this.bottom)).fill(PAINT);
    this.hasOverflowed = false;
  }
}
