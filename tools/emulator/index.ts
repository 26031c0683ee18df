/** Espruino's MDBT42Q firmware on an emulated nRF52832. docs/emulator.md describes it. */
export type { FlashFate, FlashListener, FlashOperation } from "./chip/flash.js";
export { PAGE_BYTES, STORAGE_BYTES, STORAGE_START } from "./chip/memory.js";
export { serveConsole, type ConsoleServer } from "./console-server.js";
export { createEmulatedDevice, whyNoEmulator, type EmulatorOptions } from "./create-device.js";
export type { EmulatedDevice, IdleState, Saved } from "./device.js";
export { describeMeasurement, type Measurement, type Meter } from "./meter.js";
export { EmulatedRadio } from "./radio.js";
export { createEmulatedTag, untilQuiet } from "./tag.js";
export type { EmulatedTag, SavedTag, TagOptions } from "./tag.js";
