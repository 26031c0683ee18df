/** The nRF52832's memory, as Espruino lays it out on an MDBT42Q. */

export const FLASH_BYTES = 0x80000;
export const PAGE_BYTES = 4096;
export const WORD_BYTES = 4;
export const ERASED = 0xff;
export const STORAGE_START = 0x6c000;
export const STORAGE_BYTES = 10 * PAGE_BYTES;
/** The two pages between Storage and here hold Bluetooth bonds. */
export const BOOTLOADER_START = 0x78000;

export const RAM_START = 0x2000_0000;
export const RAM_BYTES = 0x10000;

/** Memory that no chip has, from which the probe's code is read. */
export const WINDOW_START = 0x6000_0000;
export const WINDOW_BYTES = 0x20000;

export class Memory {
  readonly flash = Buffer.alloc(FLASH_BYTES, ERASED);
  readonly storage = this.flash.subarray(STORAGE_START, STORAGE_START + STORAGE_BYTES);
  readonly window = Buffer.alloc(WINDOW_BYTES);
  readonly ram: Buffer;

  constructor(ramBytes: number) {
    this.ram = Buffer.alloc(ramBytes);
  }

  /** A view: writing to it changes the memory. */
  bytes(address: number, length: number): Buffer {
    const [region, offset] =
      address >= WINDOW_START
        ? [this.window, address - WINDOW_START]
        : address >= RAM_START
          ? [this.ram, address - RAM_START]
          : [this.flash, address];
    return region.subarray(offset, offset + length);
  }

  copy(address: number, length: number): Buffer {
    return Buffer.from(this.bytes(address, length));
  }

  write(address: number, bytes: ArrayLike<number>): void {
    this.bytes(address, bytes.length).set(bytes);
  }

  read8(address: number): number {
    return this.bytes(address, 1).readUInt8();
  }

  read16(address: number): number {
    return this.bytes(address, 2).readUInt16LE();
  }

  read32(address: number): number {
    return this.bytes(address, 4).readUInt32LE();
  }

  write8(address: number, value: number): void {
    this.bytes(address, 1).writeUInt8(value);
  }

  write16(address: number, value: number): void {
    this.bytes(address, 2).writeUInt16LE(value);
  }

  write32(address: number, value: number): void {
    this.bytes(address, 4).writeUInt32LE(value >>> 0);
  }
}
