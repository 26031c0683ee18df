import type { Memory } from "../chip/memory.js";
import { Status, type Calls } from "./codes.js";

/** A ble_uuid_t: 16 bits, and the type that says which 128 they are part of. */
export interface Uuid {
  readonly short: number;
  readonly type: number;
}

export const STANDARD_TYPE = 1;
const FIRST_VENDOR_TYPE = 2;
const MAX_VENDOR_BASES = 10;
const SHORT_BYTES = 2;
const LONG_BYTES = 16;
const SHORT_OFFSET = 12;

export const readUuid = (memory: Memory, address: number): Uuid => ({
  short: memory.read16(address),
  type: memory.read8(address + SHORT_BYTES),
});

export function writeUuid(memory: Memory, address: number, { short, type }: Uuid): void {
  memory.write16(address, short);
  memory.write8(address + SHORT_BYTES, type);
}

function withShort(long: Uint8Array, short: number): Buffer {
  const copy = Buffer.from(long);
  copy.writeUInt16LE(short, SHORT_OFFSET);
  return copy;
}

/** The table of 128-bit UUIDs. */
export class Uuids {
  private readonly bases: Buffer[] = [];

  constructor(private readonly memory: Memory) {}

  knows({ type }: Uuid): boolean {
    return type < FIRST_VENDOR_TYPE + this.bases.length;
  }

  private typeOf(long: Uint8Array): number | undefined {
    const index = this.bases.findIndex((base) => base.equals(withShort(long, 0)));
    return index < 0 ? undefined : FIRST_VENDOR_TYPE + index;
  }

  readonly calls: Calls = {
    sd_ble_uuid_vs_add: (source, destination) => {
      const long = this.memory.bytes(source, LONG_BYTES);
      let type = this.typeOf(long);
      if (type === undefined) {
        if (this.bases.length >= MAX_VENDOR_BASES) return Status.NoMemory;
        type = FIRST_VENDOR_TYPE + this.bases.length;
        this.bases.push(withShort(long, 0));
      }
      this.memory.write8(destination, type);
      return Status.Success;
    },
    sd_ble_uuid_decode: (length, source, destination) => {
      const bytes = this.memory.bytes(source, length);
      const isShort = length === SHORT_BYTES;
      const type = isShort ? STANDARD_TYPE : this.typeOf(bytes);
      if (type === undefined) return Status.NotFound;
      const short = bytes.readUInt16LE(isShort ? 0 : SHORT_OFFSET);
      writeUuid(this.memory, destination, { short, type });
      return Status.Success;
    },
    sd_ble_uuid_encode: (source, length, destination) => {
      const { short, type } = readUuid(this.memory, source);
      const base = this.bases[type - FIRST_VENDOR_TYPE];
      if (type !== STANDARD_TYPE && !base) return Status.InvalidParameter;
      const bytes = base ? withShort(base, short) : this.memory.copy(source, SHORT_BYTES);
      this.memory.write8(length, bytes.length);
      if (destination) this.memory.write(destination, bytes);
      return Status.Success;
    },
  };
}
