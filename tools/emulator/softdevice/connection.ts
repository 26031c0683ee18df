import type { Core } from "../chip/core.js";
import type { Timer } from "../chip/timeline.js";
import type { Attribute } from "./attributes.js";
import { BleEvent, DisconnectReason, Status } from "./codes.js";
import type { Events } from "./events.js";

export interface CentralOptions {
  /** What the central asks for: 247 by default. An MDBT42Q agrees to 53 at most. */
  readonly mtu?: number;
  /** 30 by default. The central then grants what the firmware asks for, unless `keepsInterval`. */
  readonly intervalMs?: number;
  readonly keepsInterval?: boolean;
}

/** Offsets in the events, each with its own fields. */
const CONNECTED = { address: 8, role: 15, parameters: 16 };
const WRITTEN = { handle: 6, uuid: 8, uuidType: 10, operation: 12, length: 16, data: 18 };
const REQUESTED_MTU = 6;
/** The count of packets sent, the reason for a disconnection, or new parameters. */
const DETAIL = 8;

/** Offsets in a ble_gap_conn_params_t. */
export enum Parameters {
  MinInterval = 0,
  MaxInterval = 2,
  Timeout = 6,
  Bytes = 8,
}

enum WriteOperation {
  Request = 1,
  Command = 2,
}

/** A random static address, after its type. */
const CENTRAL_ADDRESS = [2, 1, 2, 3, 4, 5, 0xc0];
const PERIPHERAL_ROLE = 1;
const INTERVAL_UNIT_MS = 1.25;
/** 4 s, in units of 10 ms. */
const SUPERVISION_TIMEOUT = 400;
const EVENTS_UNTIL_UPDATE = 6;
const MIN_MTU = 23;
const ATT_HEADER_BYTES = 3;
const PACKETS_PER_EVENT = 6;
const TRANSMIT_BUFFERS = 6;
const NOTIFICATIONS_ON = Uint8Array.of(1, 0);

/** The link between the chip and a central. Packets pass at each connection event, and none is lost. */
export class Connection {
  isOpen = true;
  /** What the central has received, and not yet taken. */
  readonly notifications: Uint8Array[] = [];
  hasSystemAttributes = false;
  private mtu = MIN_MTU;
  private intervalMs: number;
  private readonly toChip: (() => void)[] = [];
  private readonly toCentral: Uint8Array[] = [];
  private readonly subscribed = new Set<Attribute>();
  private update?: { eventsLeft: number; parameters: Buffer };
  private closing?: DisconnectReason;
  private nextEvent?: Timer;

  constructor(
    private readonly core: Core,
    private readonly events: Events,
    private readonly central: Required<CentralOptions>,
  ) {
    this.intervalMs = central.intervalMs;
    events.postBle(BleEvent.Connected, (event) => {
      event.set(CENTRAL_ADDRESS, CONNECTED.address);
      event[CONNECTED.role] = PERIPHERAL_ROLE;
      this.writeInterval(event.subarray(CONNECTED.parameters));
      event.writeUInt16LE(SUPERVISION_TIMEOUT, CONNECTED.parameters + Parameters.Timeout);
    });
    if (central.mtu > MIN_MTU) {
      this.toChip.push(() =>
        events.postBle(BleEvent.MtuRequested, (event) =>
          event.writeUInt16LE(central.mtu, REQUESTED_MTU),
        ),
      );
    }
    this.awaitEvent();
  }

  get packetBytes(): number {
    return this.mtu - ATT_HEADER_BYTES;
  }

  /** Whether the central has packets that are yet to go. */
  get isSending(): boolean {
    return this.isOpen && this.toChip.length > 0;
  }

  // ---- The central's side

  subscribe(characteristic: Attribute): void {
    const { subscription } = characteristic;
    if (!subscription) throw new Error("The characteristic does not notify");
    this.toChip.push(
      () => {
        if (!this.hasSystemAttributes) this.events.postBle(BleEvent.SystemAttributesMissing);
      },
      () => {
        this.subscribed.add(characteristic);
        this.deliver(subscription, NOTIFICATIONS_ON, WriteOperation.Request);
      },
    );
  }

  /** A write without response. */
  write(characteristic: Attribute, packet: Uint8Array): void {
    const copy = Uint8Array.from(packet);
    this.toChip.push(() => this.deliver(characteristic, copy, WriteOperation.Command));
  }

  /** Ends the link at the next connection event. Either side may call it. */
  close(reason = DisconnectReason.ByCentral): Status {
    if (this.closing) return Status.InvalidState;
    this.closing = reason;
    return Status.Success;
  }

  // ---- The chip's side

  /** Ends the link at once, with no word to the firmware. */
  abandon(): void {
    this.isOpen = false;
    this.core.time.cancel(this.nextEvent);
  }

  agreeMtu(offered: number): Status {
    this.mtu = Math.min(this.central.mtu, offered);
    return Status.Success;
  }

  notify(characteristic: Attribute, packet: Uint8Array): Status {
    if (!this.hasSystemAttributes) return Status.SystemAttributesMissing;
    if (!this.subscribed.has(characteristic)) return Status.InvalidState;
    if (packet.length > characteristic.maxBytes) return Status.DataSize;
    if (this.toCentral.length >= TRANSMIT_BUFFERS) return Status.NoTransmitBuffers;
    if (packet.length > this.packetBytes) this.reportTooLong("A notification was cut", packet);
    this.toCentral.push(Uint8Array.from(packet.subarray(0, this.packetBytes)));
    return Status.Success;
  }

  requestParameters(parameters: Buffer): Status {
    if (this.update) return Status.Busy;
    this.update = { eventsLeft: EVENTS_UNTIL_UPDATE, parameters };
    return Status.Success;
  }

  // ---- The air

  private awaitEvent(): void {
    this.nextEvent = this.core.time.after(this.intervalMs * 1000, () => this.exchange());
  }

  private exchange(): void {
    const { events, closing } = this;
    this.core.counts.connectionEvents++;
    if (closing) {
      this.isOpen = false;
      return events.postBle(BleEvent.Disconnected, (event) => event.writeUInt8(closing, DETAIL));
    }
    for (const arrive of this.toChip.splice(0, PACKETS_PER_EVENT)) arrive();
    const sent = this.toCentral.splice(0, PACKETS_PER_EVENT);
    this.notifications.push(...sent);
    if (sent.length) {
      events.postBle(BleEvent.PacketsSent, (event) => event.writeUInt8(sent.length, DETAIL));
    }
    if (this.update && this.update.eventsLeft-- === 0) this.applyUpdate(this.update.parameters);
    events.radioWasActive();
    this.awaitEvent();
  }

  private applyUpdate(parameters: Buffer): void {
    this.update = undefined;
    if (!this.central.keepsInterval) {
      this.intervalMs = parameters.readUInt16LE(Parameters.MaxInterval) * INTERVAL_UNIT_MS;
    }
    this.writeInterval(parameters);
    this.events.postBle(BleEvent.ParametersUpdated, (event) => event.set(parameters, DETAIL));
  }

  private writeInterval(parameters: Buffer): void {
    parameters.writeUInt16LE(this.intervalMs / INTERVAL_UNIT_MS, Parameters.MinInterval);
    parameters.writeUInt16LE(this.intervalMs / INTERVAL_UNIT_MS, Parameters.MaxInterval);
  }

  private deliver(attribute: Attribute, packet: Uint8Array, operation: WriteOperation): void {
    if (packet.length > Math.min(attribute.maxBytes, this.packetBytes)) {
      return this.reportTooLong("A write was dropped", packet);
    }
    const fill = (event: Buffer): void => {
      event.writeUInt16LE(attribute.handle, WRITTEN.handle);
      event.writeUInt16LE(attribute.uuid.short, WRITTEN.uuid);
      event[WRITTEN.uuidType] = attribute.uuid.type;
      event[WRITTEN.operation] = operation;
      event.writeUInt16LE(packet.length, WRITTEN.length);
      event.set(packet, WRITTEN.data);
    };
    this.events.postBle(BleEvent.Written, fill, WRITTEN.data + packet.length);
  }

  private reportTooLong(what: string, { length }: Uint8Array): void {
    this.core.report("PACKET_TOO_LONG", `${what}: it had ${length} bytes, at MTU ${this.mtu}`);
  }
}
