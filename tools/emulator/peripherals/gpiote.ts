import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import { WORD_BYTES } from "../chip/memory.js";
import { Peripheral } from "./peripheral.js";

enum Register {
  Port = 0x17c,
  FirstChannel = 0x510,
}

const CHANNELS = 8;
const CHANNEL_MODE = 3;

/** Turns a sensed pin into an interrupt, which is how `setWatch` works unless it is `hispeed`. */
export class Gpiote extends Peripheral {
  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Gpiote);
  }

  signalPort(): void {
    this.signal(Register.Port);
  }

  protected override written(offset: number, value: number): void {
    const channel = (offset - Register.FirstChannel) / WORD_BYTES;
    if (channel < 0 || channel >= CHANNELS || !(value & CHANNEL_MODE)) return;
    this.core.report("NOT_EMULATED", `GPIOTE channel ${channel} was set up, and will do nothing`);
  }
}
