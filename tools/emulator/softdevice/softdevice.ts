import type { Core } from "../chip/core.js";
import type { Flash } from "../chip/flash.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import { Register } from "../cpu/cpu.js";
import type { Rtc0 } from "../peripherals/rtc.js";
import { Bluetooth } from "./bluetooth.js";
import { Status, type Call, type Calls } from "./codes.js";
import { Events } from "./events.js";
import { systemCalls } from "./system.js";

/** An assumption, the same for every call. */
const CALL_CYCLES = 100;
const CALL_PRIORITY = 0x80;
const EVENT_PRIORITY = 0xc0;
const SVC_INSTRUCTION_BYTES = 2;

/** A stand-in for Nordic's S132 v3. It serves the firmware's calls, and uses none of its stack. */
export class SoftDevice {
  isEnabled = false;
  private state: { bluetooth: Bluetooth; calls: Partial<Record<string, Call>> };

  constructor(
    private readonly core: Core,
    private readonly interrupts: Interrupts,
    private readonly flash: Flash,
    private readonly rtc0: Rtc0,
  ) {
    this.state = this.freshState();
  }

  get bluetooth(): Bluetooth {
    return this.state.bluetooth;
  }

  /** Call when the processor has stopped just after an SVC instruction. */
  serveCall(): void {
    const { cpu, memory, firmware } = this.core;
    const number = memory.read8(cpu.pc - SVC_INSTRUCTION_BYTES);
    const name = firmware.supervisorCalls.get(number) ?? `SVC ${number}`;
    const call = this.state.calls[name];
    if (!call) throw new Error(`The SoftDevice's ${name} is not emulated`);
    if (this.interrupts.blocks(CALL_PRIORITY)) {
      this.core.report("HARD_FAULT", `${name} was called at a priority that shuts it out`);
    }
    cpu.spend(CALL_CYCLES);
    const [r0, r1, r2, r3] = [Register.R0, Register.R1, Register.R2, Register.R3].map((register) =>
      cpu.get(register),
    );
    const isRefused = !this.isEnabled && name.startsWith("sd_ble");
    cpu.set(Register.R0, isRefused ? Status.NotEnabled : call(r0, r1, r2, r3));
  }

  disable(): Status {
    this.isEnabled = false;
    this.bluetooth.stop();
    this.state = this.freshState();
    return Status.Success;
  }

  private enable(): Status {
    if (this.isEnabled) return Status.InvalidState;
    this.isEnabled = true;
    this.rtc0.restart();
    this.interrupts.priorities[Irq.SoftDeviceEvent] = EVENT_PRIORITY;
    return Status.Success;
  }

  private freshState(): SoftDevice["state"] {
    const { core, interrupts, flash } = this;
    const events = new Events(core.memory, interrupts);
    const bluetooth = new Bluetooth(core, events);
    const calls: Calls = {
      sd_softdevice_enable: () => this.enable(),
      sd_softdevice_disable: () => this.disable(),
      ...events.calls,
      ...systemCalls(core, interrupts, flash, events),
      ...bluetooth.calls,
    };
    return { bluetooth, calls };
  }
}
