import { type BoardPins, findBoard } from "../../boards.js";
import type { Wiring } from "../board/pins.js";
import { type BoardOptions, DEFAULT_STORAGE_BYTES } from "./create-device.js";

/** About what Espruino itself and a display module take. */
const BLOCKS_IN_USE = 450;

/** The options that make a device like one of `inktag list`'s boards, to run an app built for it. */
export function boardOptions(name: string, otherPins?: BoardPins): Omit<BoardOptions, "panel"> {
  const { family, pins, firmware } = findBoard(name);
  const numbered = Object.entries(otherPins ?? pins).map(([role, pin]) => [
    role,
    Number(pin.slice(1)),
  ]);
  return {
    chip: family,
    pins: Object.fromEntries(numbered) as Wiring,
    libraries: firmware.libraries,
    freeBlocks: firmware.heapBlocks - BLOCKS_IN_USE,
    storageAddress: firmware.storageAddress,
    storageBytes: Math.min(firmware.storageBytes, DEFAULT_STORAGE_BYTES),
  };
}
