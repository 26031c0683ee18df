/** The real-time counters: 24 bits at 32,768 Hz. */
import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import type { Timer } from "../chip/timeline.js";
import { Peripheral } from "./peripheral.js";

enum Register {
  Start = 0x000,
  Stop = 0x004,
  Clear = 0x008,
  Matched0 = 0x140,
  Counter = 0x504,
  Prescaler = 0x508,
  Compare0 = 0x540,
}

const TICKS_PER_US = 0.032768;
const RANGE = 2 ** 24;
/** These keep a rounding error from leaving the count one short at the moment of a tick. */
const SLACK_TICKS = 1e-6;
const SLACK_US = 0.01;

/** The SoftDevice's counter, from which Espruino reads the time. */
export class Rtc0 extends Peripheral {
  private startedAtUs = this.core.time.nowUs;

  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Rtc0);
  }

  restart(): void {
    this.startedAtUs = this.core.time.nowUs;
  }

  override read(offset: number): number {
    if (offset !== Register.Counter) return super.read(offset);
    return Math.floor((this.core.time.nowUs - this.startedAtUs) * TICKS_PER_US) % RANGE;
  }
}

/** The counter that wakes Espruino for its timers. */
export class Rtc1 extends Peripheral {
  private running?: { sinceTick: number; divisor: number };
  private countAtStart = 0;
  private match?: Timer;

  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Rtc1);
  }

  override read(offset: number): number {
    return offset === Register.Counter ? this.count : super.read(offset);
  }

  protected override written(offset: number): void {
    switch (offset) {
      case Register.Start:
        this.running ??= { sinceTick: this.tick, divisor: this.get(Register.Prescaler) + 1 };
        return this.awaitMatch();
      case Register.Stop:
        this.countAtStart = this.count;
        this.running = undefined;
        return this.awaitMatch();
      case Register.Clear:
        this.countAtStart = 0;
        if (this.running) this.running.sinceTick = this.tick;
        return this.awaitMatch();
      case Register.Compare0:
        return this.awaitMatch();
    }
  }

  private get tick(): number {
    return Math.floor(this.core.time.nowUs * TICKS_PER_US + SLACK_TICKS);
  }

  private get count(): number {
    const { running } = this;
    const counted = running ? Math.floor((this.tick - running.sinceTick) / running.divisor) : 0;
    return (this.countAtStart + counted) % RANGE;
  }

  private awaitMatch(): void {
    const { time } = this.core;
    time.cancel(this.match);
    if (!this.running) return;
    const steps = (this.get(Register.Compare0) - this.count) & (RANGE - 1) || RANGE;
    const atUs = (this.tick + steps * this.running.divisor) / TICKS_PER_US;
    this.match = time.after(atUs - time.nowUs + SLACK_US, () => {
      this.signal(Register.Matched0);
      this.awaitMatch();
    });
  }
}
