import { HANDLER_RETURN, Register } from "../cpu/cpu.js";
import type { Core } from "./core.js";
import { WORD_BYTES } from "./memory.js";

/** A peripheral's interrupt has the number of its 4 KB of registers. */
export enum Irq {
  /** No interrupt of the chip's: a call that the emulator makes into the firmware. */
  Call = -2,
  SysTick = -1,
  Clock = 0,
  Uart = 2,
  Spi = 3,
  Gpiote = 6,
  Adc = 7,
  Timer1 = 9,
  Rtc0 = 11,
  Watchdog = 16,
  Rtc1 = 17,
  RadioNotification = 21,
  SoftDeviceEvent = 22,
  FlashController = 30,
}

export const IRQ_COUNT = 64;
/** The lower the number, the more urgent. */
const LOWEST_PRIORITY = 0xe0;
const THREAD_PRIORITY = 0x100;
/** The vector table starts with the processor's own exceptions. */
const FIRST_IRQ_VECTOR = 16;

const ENTRY_AND_EXIT_CYCLES = 22;
const FRAME_BYTES = 32;
const FRAME_WITH_FLOATS_BYTES = 104;
const CONTROL_FLOATS_ACTIVE = 4;
const THUMB = 1;

/** The slots for saved registers that interrupts may use start here. */
export const FIRST_HANDLER_SLOT = 1;

interface Handler {
  readonly irq: Irq;
  readonly priority: number;
  readonly returnTo: number;
}

/** The NVIC, which Unicorn lacks. */
export class Interrupts {
  readonly enabled = new Set<Irq>();
  readonly pending = new Set<Irq>();
  readonly priorities = Buffer.alloc(IRQ_COUNT);
  /** In `sd_app_evt_wait`. */
  isAsleep = false;
  private hasRunHandler = false;
  private readonly active: Handler[] = [];
  private call = { address: 0, args: [] as readonly number[] };

  constructor(private readonly core: Core) {}

  get isInHandler(): boolean {
    return this.active.length > 0;
  }

  /** The running handler's place in the vector table, or 0. */
  get activeVector(): number {
    const handler = this.active.at(-1);
    return handler ? FIRST_IRQ_VECTOR + handler.irq : 0;
  }

  raise(irq: Irq): void {
    this.pending.add(irq);
    this.core.cpu.stopSoon();
  }

  enable(irq: Irq): void {
    this.enabled.add(irq);
    if (this.pending.size) this.core.cpu.stopSoon();
  }

  /** Runs one of the firmware's functions as the handler of an interrupt. */
  raiseCall(address: number, args: readonly number[]): void {
    this.call = { address, args };
    this.raise(Irq.Call);
  }

  /** Sleeps, unless a handler has run since the last time. */
  waitForEvent(): void {
    this.isAsleep = !this.hasRunHandler;
    this.hasRunHandler = false;
  }

  /** Whether an exception of that priority would have to wait. */
  blocks(priority: number): boolean {
    return priority >= this.runningPriority || this.masks(priority);
  }

  /** Enters the most urgent handler that may run. True if one waits only for a mask to be lifted. */
  deliver(): boolean {
    let chosen: Irq | undefined;
    let priority = this.runningPriority;
    for (const irq of this.pending) {
      if ((irq < 0 || this.enabled.has(irq)) && this.priorityOf(irq) < priority) {
        [chosen, priority] = [irq, this.priorityOf(irq)];
      }
    }
    if (chosen === undefined) return false;
    if (this.masks(priority)) return true;
    this.enter(chosen, priority);
    return false;
  }

  /** Returns from the running handler, and gives its interrupt. */
  leave(): Irq {
    const { cpu } = this.core;
    const handler = this.active.pop();
    if (!handler) throw new Error("The firmware returned from an interrupt that it was not in");
    cpu.restoreRegisters(FIRST_HANDLER_SLOT + this.active.length);
    cpu.pc = handler.returnTo;
    return handler.irq;
  }

  private get runningPriority(): number {
    return this.active.at(-1)?.priority ?? THREAD_PRIORITY;
  }

  private priorityOf(irq: Irq): number {
    return irq < 0 ? LOWEST_PRIORITY : this.priorities[irq];
  }

  private masks(priority: number): boolean {
    const { cpu } = this.core;
    const base = cpu.get(Register.Basepri);
    return cpu.get(Register.Primask) !== 0 || (base !== 0 && priority >= base);
  }

  private enter(irq: Irq, priority: number): void {
    const { cpu, memory, firmware, counts } = this.core;
    if (this.isAsleep) counts.wakeUps++;
    this.isAsleep = false;
    this.hasRunHandler = true;
    this.pending.delete(irq);
    cpu.saveRegisters(FIRST_HANDLER_SLOT + this.active.length);
    this.active.push({ irq, priority, returnTo: cpu.pc });

    // The registers are kept elsewhere, but their frame must show in the stack's depth.
    const hasFloats = cpu.get(Register.Control) & CONTROL_FLOATS_ACTIVE;
    const sp = (cpu.get(Register.Sp) - (hasFloats ? FRAME_WITH_FLOATS_BYTES : FRAME_BYTES)) & ~7;
    memory.bytes(sp, FRAME_BYTES).fill(0);
    cpu.set(Register.Sp, sp);
    cpu.set(Register.Lr, HANDLER_RETURN | THUMB);
    cpu.spend(ENTRY_AND_EXIT_CYCLES);

    if (irq === Irq.Call) {
      this.call.args.forEach((value, index) => cpu.set(Register.R0 + index, value));
      cpu.pc = this.call.address;
    } else {
      cpu.pc = memory.read32(firmware.start + WORD_BYTES * (FIRST_IRQ_VECTOR + irq));
    }
  }
}
