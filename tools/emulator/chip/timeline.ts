import type { VirtualClock } from "../../simulator/index.js";
import { CYCLES_PER_US, type Cpu } from "../cpu/cpu.js";

export interface Timer {
  readonly atUs: number;
  readonly action: () => void;
  readonly survivesReset: boolean;
}

/** Times that are this close count as the same, as sums of fractions are not exact. */
export const SLACK_US = 0.001;
const SLACK_MS = SLACK_US / 1e6;

/** Virtual time, in microseconds: the processor's cycles, and its waits. The panel's clock follows. */
export class Timeline {
  private waitedUs: number;
  /** Soonest first. */
  private timers: Timer[] = [];

  constructor(
    private readonly cpu: Cpu,
    private readonly panelClock: VirtualClock,
  ) {
    this.waitedUs = panelClock.now * 1000;
  }

  get nowUs(): number {
    return this.waitedUs + this.cpu.cycles / CYCLES_PER_US;
  }

  /** When the chip or the panel next does something by itself. */
  get nextUs(): number {
    const panelMs = this.panelClock.nextAt() ?? Infinity;
    return Math.min(this.timers.at(0)?.atUs ?? Infinity, panelMs * 1000);
  }

  /** Lets time pass that is not processor time. */
  wait(us: number): void {
    this.waitedUs += us;
  }

  after(us: number, action: () => void): Timer {
    return this.add({ atUs: this.nowUs + us, action, survivesReset: false });
  }

  /** The same for what goes on outside the chip, which a reset does not stop. */
  outsideAfter(us: number, action: () => void): Timer {
    return this.add({ atUs: this.nowUs + us, action, survivesReset: true });
  }

  cancel(timer: Timer | undefined): void {
    if (timer) this.timers = this.timers.filter((other) => other !== timer);
  }

  reset(): void {
    this.timers = this.timers.filter(({ survivesReset }) => survivesReset);
  }

  runDue(): void {
    while (this.timers.length && this.timers[0].atUs <= this.nowUs + SLACK_US) {
      this.timers.shift()?.action();
    }
    this.updatePanel();
  }

  /** Call before anything reaches the panel or is read from it. */
  updatePanel(): void {
    const behindMs = this.nowUs / 1000 - this.panelClock.now;
    if (behindMs >= 0) this.panelClock.advance(behindMs + SLACK_MS);
  }

  private add(timer: Timer): Timer {
    this.timers.splice(this.timers.findLastIndex(({ atUs }) => atUs <= timer.atUs) + 1, 0, timer);
    this.cpu.stopSoon();
    return timer;
  }
}
