import type { Memory } from "../chip/memory.js";
import { Status, type Calls } from "./codes.js";
import { readUuid, STANDARD_TYPE, writeUuid, type Uuid, type Uuids } from "./uuids.js";

export interface Attribute {
  readonly handle: number;
  readonly uuid: Uuid;
  readonly maxBytes: number;
  /** For a characteristic that notifies: what a client writes to, to subscribe. */
  subscription?: Attribute;
}

enum StandardUuid {
  Service = 0x2800,
  Characteristic = 0x2803,
  Subscription = 0x2902,
}

/** Offsets in a ble_gatts_attr_t, and in a ble_gatts_char_handles_t. */
const MAX_LENGTH_FIELD = 12;
const SUBSCRIPTION_HANDLE_FIELD = 4;
const HANDLES_BYTES = 8;
const NOTIFIES_OR_INDICATES = 0x30;

/** The SoftDevice's own services come first. */
const FIRST_USER_HANDLE = 12;
const MAX_VALUE_BYTES = 512;
const SUBSCRIPTION_BYTES = 2;

/** The table's size is the SoftDevice's default. What its entries take is an estimate. */
enum TableBytes {
  All = 0x580,
  BuiltIn = 216,
  Service = 32,
  Characteristic = 40,
}

/** The GATT server's table. It keeps no values: a write goes to the firmware as an event. */
export class Attributes {
  private readonly table: Attribute[] = [];
  private usedBytes: number = TableBytes.BuiltIn;

  constructor(
    private readonly memory: Memory,
    private readonly uuids: Uuids,
  ) {
    while (this.table.length < FIRST_USER_HANDLE) this.addStandard(StandardUuid.Service);
  }

  withHandle(handle: number): Attribute | undefined {
    return this.table.at(handle);
  }

  /** By 16 bits of its UUID. */
  find(short: number): Attribute | undefined {
    return this.table.find(({ uuid }) => uuid.short === short);
  }

  private add(uuid: Uuid, maxBytes: number): Attribute {
    const attribute = { handle: this.table.length, uuid, maxBytes };
    this.table.push(attribute);
    return attribute;
  }

  private addStandard(short: StandardUuid, maxBytes = 0): Attribute {
    return this.add({ short, type: STANDARD_TYPE }, maxBytes);
  }

  readonly calls: Calls = {
    sd_ble_gatts_service_add: (_type, uuid, handle) => {
      if (!this.uuids.knows(readUuid(this.memory, uuid))) return Status.InvalidParameter;
      this.usedBytes += TableBytes.Service;
      this.memory.write16(handle, this.addStandard(StandardUuid.Service).handle);
      return Status.Success;
    },
    sd_ble_gatts_characteristic_add: (_service, metadata, description, handles) => {
      const { memory } = this;
      const maxBytes = memory.read16(description + MAX_LENGTH_FIELD);
      if (maxBytes > MAX_VALUE_BYTES) return Status.DataSize;
      this.usedBytes += TableBytes.Characteristic + maxBytes;
      if (this.usedBytes > TableBytes.All) return Status.NoMemory;

      this.addStandard(StandardUuid.Characteristic);
      const value = this.add(readUuid(memory, memory.read32(description)), maxBytes);
      if (memory.read8(metadata) & NOTIFIES_OR_INDICATES) {
        value.subscription = this.addStandard(StandardUuid.Subscription, SUBSCRIPTION_BYTES);
      }
      memory.bytes(handles, HANDLES_BYTES).fill(0);
      memory.write16(handles, value.handle);
      memory.write16(handles + SUBSCRIPTION_HANDLE_FIELD, value.subscription?.handle ?? 0);
      return Status.Success;
    },
    sd_ble_gatts_initial_user_handle_get: (destination) => {
      this.memory.write16(destination, FIRST_USER_HANDLE);
      return Status.Success;
    },
    sd_ble_gatts_attr_get: (handle, destination) => {
      const attribute = this.withHandle(handle);
      if (!attribute) return Status.NotFound;
      writeUuid(this.memory, destination, attribute.uuid);
      return Status.Success;
    },
    sd_ble_gatts_value_set: (_connection, handle, value) => {
      const attribute = this.withHandle(handle);
      if (!attribute) return Status.NotFound;
      return this.memory.read16(value) > attribute.maxBytes ? Status.DataSize : Status.Success;
    },
  };
}
