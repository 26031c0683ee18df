import { Irq, type Interrupts } from "../chip/interrupts.js";
import type { Memory } from "../chip/memory.js";
import { Status, type BleEvent, type Calls, type SystemEvent } from "./codes.js";

/** Offsets in a ble_evt_t. Each kind of event has its own fields after these. */
export enum EventField {
  Id = 0,
  Length = 2,
  Connection = 4,
}

const USUAL_EVENT_BYTES = 24;

/** What the SoftDevice has to tell the firmware. */
export class Events {
  wantsRadioNotifications = false;
  private readonly ble: Buffer[] = [];
  private readonly system: SystemEvent[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly interrupts: Interrupts,
  ) {}

  postBle(id: BleEvent, fill?: (event: Buffer) => void, bytes = USUAL_EVENT_BYTES): void {
    const event = Buffer.alloc(bytes);
    event.writeUInt16LE(id, EventField.Id);
    event.writeUInt16LE(bytes, EventField.Length);
    fill?.(event);
    this.ble.push(event);
    this.interrupts.raise(Irq.SoftDeviceEvent);
  }

  postSystem(event: SystemEvent): void {
    this.system.push(event);
    this.interrupts.raise(Irq.SoftDeviceEvent);
  }

  /** Espruino sends its Bluetooth console's output from this interrupt. */
  radioWasActive(): void {
    if (this.wantsRadioNotifications) this.interrupts.raise(Irq.RadioNotification);
  }

  readonly calls: Calls = {
    sd_evt_get: (destination) => {
      const event = this.system.shift();
      if (event === undefined) return Status.NotFound;
      this.memory.write32(destination, event);
      return Status.Success;
    },
    sd_ble_evt_get: (destination, length) => {
      const event = this.ble.at(0);
      if (!event) return Status.NotFound;
      if (event.length > this.memory.read16(length)) return Status.DataSize;
      this.memory.write(destination, event);
      this.memory.write16(length, event.length);
      this.ble.shift();
      return Status.Success;
    },
    sd_radio_notification_cfg_set: (type) => {
      this.wantsRadioNotifications = type !== 0;
      return Status.Success;
    },
  };
}
