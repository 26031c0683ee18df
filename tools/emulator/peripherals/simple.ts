/** Peripherals of which the firmware asks next to nothing. */
import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import { Peripheral } from "./peripheral.js";

enum ClockRegister {
  StartFast = 0x000,
  StartSlow = 0x008,
  FastStarted = 0x100,
  SlowStarted = 0x104,
}

/** Both crystals start at once. */
export class Clock extends Peripheral {
  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Clock);
  }

  protected override written(offset: number): void {
    if (offset === ClockRegister.StartFast) this.signal(ClockRegister.FastStarted);
    if (offset === ClockRegister.StartSlow) this.signal(ClockRegister.SlowStarted);
  }
}

const FLASH_READY = 0x400;

/** It is always ready: writes and erases go through the SoftDevice. */
export class FlashController extends Peripheral {
  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.FlashController);
    this.set(FLASH_READY, 1);
  }
}

const WATCHDOG_START = 0x000;

export class Watchdog extends Peripheral {
  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Watchdog);
  }

  protected override written(offset: number): void {
    if (offset !== WATCHDOG_START) return;
    this.core.report("NOT_EMULATED", "The watchdog was started, and will never bite", "warning");
  }
}
