import type { Core } from "../chip/core.js";
import { Advertiser } from "./advertiser.js";
import { Attributes } from "./attributes.js";
import { accept, DisconnectReason, Status, type Call, type Calls } from "./codes.js";
import { Connection, Parameters, type CentralOptions } from "./connection.js";
import type { Events } from "./events.js";
import { Uuids } from "./uuids.js";

/** A random static address, after its type. */
const OWN_ADDRESS = [2, 0x2b, 0x1a, 3, 4, 5, 0xc6];
const MAX_NAME_BYTES = 31;
const CONNECTION_HANDLE = 0;

/** Offsets in a ble_gatts_hvx_params_t. The last two are pointers. */
enum Notification {
  Handle = 0,
  Length = 8,
  Data = 12,
}

const notUnderWay: Call = () => Status.InvalidState;

/** A Bluetooth peripheral with room for one connection, and no pairing. */
export class Bluetooth {
  readonly advertiser: Advertiser;
  readonly attributes: Attributes;
  readonly calls: Calls;
  private lastConnection?: Connection;
  private name: Buffer = Buffer.from("nRF5x");
  private preferredParameters: Buffer = Buffer.alloc(Parameters.Bytes);

  constructor(
    private readonly core: Core,
    private readonly events: Events,
  ) {
    const uuids = new Uuids(core.memory);
    this.advertiser = new Advertiser(core, events, () => this.connection !== undefined);
    this.attributes = new Attributes(core.memory, uuids);
    this.calls = {
      ...uuids.calls,
      ...this.advertiser.calls,
      ...this.attributes.calls,
      ...this.settingCalls(),
      ...this.connectionCalls(),
    };
  }

  get connection(): Connection | undefined {
    return this.lastConnection?.isOpen ? this.lastConnection : undefined;
  }

  /** A central answers the advertisement that has just gone out. */
  connect({ mtu = 247, intervalMs = 30, keepsInterval = false }: CentralOptions): Connection {
    this.advertiser.stop();
    const central = { mtu, intervalMs, keepsInterval };
    return (this.lastConnection = new Connection(this.core, this.events, central));
  }

  stop(): void {
    this.advertiser.stop();
    this.connection?.abandon();
  }

  private settingCalls(): Calls {
    const { memory } = this.core;
    return {
      sd_ble_enable: accept,
      sd_ble_opt_set: accept,
      sd_ble_gap_addr_set: accept,
      sd_ble_gap_device_identities_set: accept,
      sd_ble_gap_tx_power_set: accept,
      sd_ble_gap_whitelist_set: accept,
      sd_ble_gap_connect_cancel: notUnderWay,
      sd_ble_gap_rssi_stop: notUnderWay,
      sd_ble_gap_scan_stop: notUnderWay,
      sd_ble_gap_addr_get(destination) {
        memory.write(destination, OWN_ADDRESS);
        return Status.Success;
      },
      sd_ble_gap_device_name_set: (_permissions, source, length) => {
        if (length > MAX_NAME_BYTES) return Status.DataSize;
        this.name = memory.copy(source, length);
        return Status.Success;
      },
      sd_ble_gap_device_name_get: (destination, length) => {
        const room = memory.read16(length);
        memory.write16(length, this.name.length);
        if (!destination) return Status.Success;
        if (room < this.name.length) return Status.DataSize;
        memory.write(destination, this.name);
        return Status.Success;
      },
      sd_ble_gap_ppcp_set: (source) => {
        this.preferredParameters = memory.copy(source, Parameters.Bytes);
        return Status.Success;
      },
      sd_ble_gap_ppcp_get: (destination) => {
        memory.write(destination, this.preferredParameters);
        return Status.Success;
      },
    };
  }

  private connectionCalls(): Calls {
    const { memory } = this.core;
    const onConnection =
      (call: (connection: Connection, argument: number) => Status): Call =>
      (handle, argument) =>
        this.connection && handle === CONNECTION_HANDLE
          ? call(this.connection, argument)
          : Status.InvalidConnection;

    return {
      sd_ble_gatts_sys_attr_get: () => Status.NotFound,
      sd_ble_gatts_sys_attr_set: onConnection((connection) => {
        connection.hasSystemAttributes = true;
        return Status.Success;
      }),
      sd_ble_gatts_exchange_mtu_reply: onConnection((connection, mtu) => connection.agreeMtu(mtu)),
      sd_ble_gatts_hvx: onConnection((connection, notification) => {
        const handle = memory.read16(notification + Notification.Handle);
        const characteristic = this.attributes.withHandle(handle);
        if (!characteristic?.subscription) return Status.InvalidAttribute;
        const length = memory.read16(memory.read32(notification + Notification.Length));
        const data = memory.read32(notification + Notification.Data);
        return connection.notify(characteristic, memory.bytes(data, length));
      }),
      sd_ble_gap_conn_param_update: onConnection((connection, source) =>
        connection.requestParameters(
          source ? memory.copy(source, Parameters.Bytes) : Buffer.from(this.preferredParameters),
        ),
      ),
      sd_ble_gap_disconnect: onConnection((connection) =>
        connection.close(DisconnectReason.ByFirmware),
      ),
    };
  }
}
