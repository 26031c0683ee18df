import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import { Peripheral } from "./peripheral.js";

enum Register {
  Start = 0x000,
  Sample = 0x004,
  Stop = 0x008,
  Started = 0x100,
  Ended = 0x104,
  Stopped = 0x114,
  Enable = 0x500,
  ResultAddress = 0x62c,
}

/** As Espruino sets it up to measure the supply: 14 bits, a gain of 1/6 and a reference of 0.6 V. */
const FULL_SCALE_VOLTS = 3.6;
const STEPS = 2 ** 14;

/** The SAADC. Whatever input is chosen, it measures the supply. */
export class Adc extends Peripheral {
  constructor(core: Core, interrupts: Interrupts) {
    super(core, interrupts, Irq.Adc);
  }

  get isOn(): boolean {
    return this.get(Register.Enable) !== 0;
  }

  protected override written(offset: number): void {
    if (offset === Register.Start) this.signal(Register.Started);
    if (offset === Register.Stop) this.signal(Register.Stopped);
    if (offset !== Register.Sample) return;
    const { memory, conditions } = this.core;
    const reading = Math.round((conditions.supplyVolts / FULL_SCALE_VOLTS) * STEPS);
    memory.write16(this.get(Register.ResultAddress), reading);
    this.signal(Register.Ended);
  }
}
