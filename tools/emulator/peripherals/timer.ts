import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import type { Timer } from "../chip/timeline.js";
import { Peripheral } from "./peripheral.js";

enum Register {
  Start = 0x000,
  Stop = 0x004,
  Capture1 = 0x044,
  Matched0 = 0x140,
  Compare0 = 0x540,
  Compare1 = 0x544,
}

/** Espruino's utility timer, which `digitalPulse` uses: 32 bits at 1 MHz, from 0 at each start. */
export class Timer1 extends Peripheral {
  isRunning = false;
  private startedAtUs = 0;
  private match?: Timer;

  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Timer1);
  }

  protected override written(offset: number): void {
    switch (offset) {
      case Register.Start:
        this.isRunning = true;
        this.startedAtUs = this.core.time.nowUs;
        return this.awaitMatch();
      case Register.Stop:
        this.isRunning = false;
        return this.awaitMatch();
      case Register.Compare0:
        return this.awaitMatch();
      case Register.Capture1:
        return this.set(Register.Compare1, this.count);
    }
  }

  private get count(): number {
    return (this.core.time.nowUs - this.startedAtUs) >>> 0;
  }

  private awaitMatch(): void {
    const { time } = this.core;
    time.cancel(this.match);
    if (!this.isRunning) return;
    const us = (this.get(Register.Compare0) - this.count) >>> 0 || 2 ** 32;
    this.match = time.after(us, () => this.signal(Register.Matched0));
  }
}
