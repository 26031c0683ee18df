import { Protocol } from "../format/messages.js";
import { Advert, Maker } from "../format/radio.js";
import { bigEndian, type Nrf } from "./platform.js";
import { settings } from "./settings.js";
import { status } from "./status.js";

declare const NRF: Nrf;

/** Types of data in an advertisement, from the Bluetooth assigned numbers. */
const enum Field {
  Flags = 0x01,
  Name = 0x09,
  Manufacturer = 0xff,
}

const DISCOVERABLE_AND_LE_ONLY = 0x06;
const NAME = "Inktag";
/** Advertising is most of an idle nRF52's drain. An ESP32 keeps to its own 20 to 40 ms. */
const INTERVAL_MS = 2000;

export let isConnected = false;

export const noteConnected = (connected: boolean): void => void (isConnected = connected);

/** Not during a connection: an ESP32 would start advertising, and let a second peer in. */
export function advertise(): void {
  if (isConnected) return;
  // Raw bytes, because Espruino on an ESP32 passes over the `manufacturerData` option.
  // prettier-ignore
  const bytes = E.toUint8Array(
    2, Field.Flags, DISCOVERABLE_AND_LE_ONLY,
    3 + Advert.Length, Field.Manufacturer, Maker.Company & 0xff, Maker.Company >> 8,
    Maker.Mark, Protocol.Version, bigEndian(settings.tagId), status(),
    1 + NAME.length, Field.Name, NAME,
  );
  NRF.setAdvertising(bytes, { interval: INTERVAL_MS });
}
