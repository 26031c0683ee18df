/** Whoever reaches Espruino's console can read the key. */
import { board } from "../chosen.js";
import type { Nrf } from "./platform.js";
import { settings } from "./settings.js";

declare const NRF: Nrf;
declare const require: (name: "Wifi") => { stopAP(): void; disconnect(): void };

const enum Open {
  Ms = 120000,
  AdvertisingMs = 100,
}

export const isOnBluetooth = E.getConsole() === "Bluetooth";

// Espruino offers its BLE console before it runs any code, so this comes before the rest is even
// parsed. A wired console is pinned where it is: moving it would start an nRF52's UART.
// On a build without BLE, the mention of `NRF` ends the firmware first.
if (NRF) E.setConsole(isOnBluetooth ? null : E.getConsole(), { force: true });

const unpin = (): void => E.setConsole(E.getConsole());

/** Follows the removal of the BLE UART. */
export function finishClosing(): void {
  // A USB cable that is plugged in later must get the console.
  if (board.family === "nrf52") return unpin();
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
  unpin();
  NRF.setServices({}, { uart: true });
  NRF.setAdvertising(
    {},
    { name: "Espruino " + settings.tagId.toString(36), interval: Open.AdvertisingMs },
  );
  setTimeout(() => E.reboot(), Open.Ms);
}
