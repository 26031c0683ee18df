import type { Core } from "./core.js";
import { Irq, IRQ_COUNT, type Interrupts } from "./interrupts.js";

enum Register {
  SysTickControl = 0x010,
  SysTickValue = 0x018,
  SetEnable = 0x100,
  ClearEnable = 0x180,
  SetPending = 0x200,
  ClearPending = 0x280,
  Priorities = 0x400,
  InterruptState = 0xd04,
  ResetControl = 0xd0c,
}

/** Each of the four sets above has this many bytes, with a bit for each interrupt. */
const SET_BYTES = 0x80;
const SYSTICK_ENABLE = 1;
const SYSTICK_CYCLES = 2 ** 24;
const RESET_REQUEST = 4;

const isPriority = (offset: number): boolean =>
  offset >= Register.Priorities && offset < Register.Priorities + IRQ_COUNT;

/** The Cortex-M4's own registers: the NVIC's, SysTick and the request for a reset. */
export class SystemControl {
  private readonly others = new Map<number, number>();
  /** In cycles, so SysTick stands still during sleep. */
  private nextTick = Infinity;

  constructor(
    private readonly core: Core,
    private readonly interrupts: Interrupts,
  ) {}

  tickIfDue(): void {
    if (this.core.cpu.cycles < this.nextTick) return;
    this.nextTick += SYSTICK_CYCLES;
    this.interrupts.raise(Irq.SysTick);
  }

  read(offset: number): number {
    const { enabled, pending, priorities, activeVector } = this.interrupts;
    switch (offset - (offset % SET_BYTES)) {
      case Register.SetEnable:
      case Register.ClearEnable:
        return bitsOf(enabled, offset);
      case Register.SetPending:
      case Register.ClearPending:
        return bitsOf(pending, offset);
    }
    if (isPriority(offset)) return priorities.readUInt32LE(offset - Register.Priorities);
    if (offset === Register.InterruptState) return activeVector;
    if (offset === Register.SysTickValue) {
      return (this.nextTick - this.core.cpu.cycles) & (SYSTICK_CYCLES - 1);
    }
    return this.others.get(offset) ?? 0;
  }

  write(offset: number, value: number): void {
    const { interrupts } = this;
    switch (offset - (offset % SET_BYTES)) {
      case Register.SetEnable:
        return irqsIn(value, offset).forEach((irq) => interrupts.enable(irq));
      case Register.ClearEnable:
        return irqsIn(value, offset).forEach((irq) => interrupts.enabled.delete(irq));
      case Register.SetPending:
        return irqsIn(value, offset).forEach((irq) => interrupts.raise(irq));
      case Register.ClearPending:
        return irqsIn(value, offset).forEach((irq) => interrupts.pending.delete(irq));
    }
    if (isPriority(offset)) {
      interrupts.priorities[offset - Register.Priorities] = value;
    } else if (offset === Register.SysTickControl && value & SYSTICK_ENABLE) {
      this.nextTick = this.core.cpu.cycles + SYSTICK_CYCLES;
    } else if (offset === Register.ResetControl && value & RESET_REQUEST) {
      this.core.requestReset("restart");
    } else {
      this.others.set(offset, value);
    }
  }
}

const firstIrqAt = (offset: number): number => 8 * (offset % SET_BYTES);

function bitsOf(irqs: ReadonlySet<Irq>, offset: number): number {
  let bits = 0;
  for (const irq of irqs) {
    const bit = irq - firstIrqAt(offset);
    if (bit >= 0 && bit < 32) bits |= 1 << bit;
  }
  return bits;
}

function irqsIn(bits: number, offset: number): Irq[] {
  const irqs: Irq[] = [];
  for (let bit = 0; bit < 32; bit++) if ((bits >>> bit) & 1) irqs.push(firstIrqAt(offset) + bit);
  return irqs;
}
