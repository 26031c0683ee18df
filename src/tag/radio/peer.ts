/** The other end of a connection. */
import { board } from "../../chosen.js";
import type { Bytes } from "../../espruino.js";
import { Protocol } from "../../format/messages.js";
import { Gatt } from "../../format/radio.js";
import type { Nrf } from "../platform.js";
import { save } from "../store/store.js";
import { Alarm, setAlarm, whenIdle, type Tag } from "../tag.js";

declare const NRF: Nrf;

/** The tag's one service, as Espruino wants it. */
export function serviceWith(characteristics: object): object {
  const services: Record<string, object> = {};
  services[Gatt.Service] = characteristics;
  return services;
}

export function notify(bytes: Bytes): void {
  const values: Record<number, object> = {};
  values[Gatt.FromTag] = { value: E.toUint8Array(bytes), notify: true };
  NRF.updateServices(serviceWith(values));
}

function restart(tag: Tag): void {
  try {
    save(tag.store);
  } finally {
    E.reboot();
  }
}

/** On an ESP32, `NRF.disconnect` closes only the connections that the board itself made. */
const dropPeer = (tag: Tag): void =>
  board.family === "esp32" ? whenIdle(tag, restart) : NRF.disconnect();

/** Gives the peer, if there is one, a limited time for its next authentic message. */
export const dropPeerIfSilent = (tag: Tag, hasPeer?: boolean): void =>
  setAlarm(
    tag,
    Alarm.SilentPeer,
    Protocol.StallMs,
    hasPeer || tag.isConnected ? dropPeer : undefined,
  );
