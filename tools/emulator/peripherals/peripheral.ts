import type { Core } from "../chip/core.js";
import type { Interrupts, Irq } from "../chip/interrupts.js";
import { WORD_BYTES } from "../chip/memory.js";

/** The same in every one of Nordic's peripherals. */
enum Register {
  FirstEvent = 0x100,
  Interrupts = 0x300,
  EnableInterrupts = 0x304,
  DisableInterrupts = 0x308,
}

/** Registers that keep what is written, and events that raise an interrupt. Models add the tasks. */
export class Peripheral {
  private readonly values = new Map<number, number>();
  /** A bit for each event. */
  private interruptMask = 0;

  constructor(
    protected readonly core: Core,
    private readonly interrupts: Interrupts,
    readonly irq: Irq,
  ) {}

  read(offset: number): number {
    const isMask = offset >= Register.Interrupts && offset <= Register.DisableInterrupts;
    return isMask ? this.interruptMask : this.get(offset);
  }

  write(offset: number, value: number): void {
    switch (offset) {
      case Register.Interrupts:
        return this.setMask(value);
      case Register.EnableInterrupts:
        return this.setMask(this.interruptMask | value);
      case Register.DisableInterrupts:
        this.interruptMask &= ~value;
        return;
    }
    this.set(offset, value);
    this.written?.(offset, value);
  }

  /** The line is level-triggered: it is high while any event is both set and enabled. */
  updateInterrupt(): void {
    let event: number = Register.FirstEvent;
    for (let mask = this.interruptMask; mask; mask >>>= 1, event += WORD_BYTES) {
      if (mask & 1 && this.get(event)) return this.interrupts.raise(this.irq);
    }
  }

  /** Follows a write by the firmware. */
  protected written?(offset: number, value: number): void;

  protected get(offset: number): number {
    return this.values.get(offset) ?? 0;
  }

  protected set(offset: number, value: number): void {
    this.values.set(offset, value);
  }

  protected signal(event: number): void {
    this.set(event, 1);
    this.updateInterrupt();
  }

  private setMask(mask: number): void {
    this.interruptMask = mask;
    this.updateInterrupt();
  }
}
