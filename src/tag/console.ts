/** Whoever reaches Espruino's console can read the key. */
import { board } from "../chosen.js";
import { unpinConsole, type Nrf } from "./platform.js";
import { settings } from "./settings.js";

declare const NRF: Nrf;
declare const require: (name: "Wifi") => { stopAP(): void; disconnect(): void };

const enum Open {
  Ms = 120000,
  AdvertisingMs = 100,
}

/** Whether first.ts took the console away from a peer that had connected at boot. */
export const wasOnBluetooth = (): boolean => !E.getConsole();

/** Follows the removal of the BLE UART. */
export function finishClosing(): void {
  // A USB cable that is plugged in later must get the console.
  if (board.family === "nrf52") return unpinConsole();
  // An ESP32's console stays pinned, against Telnet. Its Wi-Fi starts only after the boot code.
  setTimeout(() => {
    require("Wifi").stopAP();
    require("Wifi").disconnect();
  }, 0);
}

/** Stops being a tag, until `inktag flash` takes over or the time is up. Nobody may be connected. */
export function openConsole(): void {
  (clearTimeout as () => void)();
  NRF.removeAllListeners();
  unpinConsole();
  NRF.setServices({}, { uart: true });
  NRF.setAdvertising(
    {},
    { name: "Espruino " + settings.tagId.toString(36), interval: Open.AdvertisingMs },
  );
  setTimeout(() => E.reboot(), Open.Ms);
}
