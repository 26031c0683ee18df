/** FICR and UICR: what the factory and the programmer have written into the chip. */
import { BOOTLOADER_START, FLASH_BYTES, PAGE_BYTES } from "../chip/memory.js";

enum Address {
  PageBytes = 0x1000_0010,
  PageCount = 0x1000_0014,
  /** The chip's identity and its keys lie below this. */
  IdentityEnd = 0x1000_0100,
  Bootloader = 0x1000_1014,
  ResetPin = 0x1000_1200,
  ResetPinAgain = 0x1000_1204,
}

const RESET_PIN = 21;
const IDENTITY = 0x1a2b3c4d;
const UNWRITTEN = 0xffffffff;

const VALUES = new Map<number, number>([
  [Address.PageBytes, PAGE_BYTES],
  [Address.PageCount, FLASH_BYTES / PAGE_BYTES],
  [Address.Bootloader, BOOTLOADER_START],
  [Address.ResetPin, RESET_PIN],
  [Address.ResetPinAgain, RESET_PIN],
]);

export const readFactoryInfo = (address: number): number =>
  VALUES.get(address) ?? (address < Address.IdentityEnd ? IDENTITY : UNWRITTEN);
