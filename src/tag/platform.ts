/** The parts of Espruino that only the tag uses. */
import type { Bytes, Require } from "../espruino.js";

declare const require: Require;

export interface Nrf {
  on(event: "connect" | "disconnect", listener: () => void): void;
  removeAllListeners(): void;
  setServices(services: object, options: { uart: boolean }): void;
  updateServices(services: object): void;
  setAdvertising(data: object, options: { interval: number; name?: string }): void;
  disconnect(): void;
}

export interface Esp32 {
  deepSleep(microseconds: number): void;
  getWakeupCause(): number;
}

export const Storage = require("Storage");

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** For `E.toUint8Array`, which keeps the low byte of each number. */
export const bigEndian = (word: number): Bytes => [word >> 24, word >> 16, word >> 8, word];

/** A timer that is set anew, or with no time cancelled, by each call. */
export function alarm(action: () => void): (ms?: number) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const ring = (): void => {
    timer = undefined;
    action();
  };
  return (ms) => {
    // Espruino refuses to clear an undefined timer.
    if (timer) clearTimeout(timer);
    timer = ms === undefined ? ms : setTimeout(ring, ms);
  };
}

/** Lets a new connection, by cable or by radio, take the console. */
export const unpinConsole = (): void => E.setConsole(E.getConsole());
