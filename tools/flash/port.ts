import { UserError } from "../user-error.js";

export type Port =
  | { kind: "serial"; path: string }
  | { kind: "tcp"; url: string }
  | { kind: "ble"; address?: string; name?: string };

const SERIAL = /^(\/.+|(\\\\\.\\)?COM\d+)$/i;
/** The espruino package splits at the first colon, so it cannot take an IPv6 address. */
const TCP = /^tcp:\/\/[\w.-]+:(\d+)$/;
const BLE_ADDRESS = /^[\da-f]{2}(:[\da-f]{2}){5}$/i;
const BLE_NAME = /^ble:(.*\S.*)$/;

export function parsePort(port: string): Port {
  if (SERIAL.test(port)) return { kind: "serial", path: port };
  if (BLE_ADDRESS.test(port)) return { kind: "ble", address: port.toLowerCase() };
  const name = BLE_NAME.exec(port)?.[1];
  if (name) return { kind: "ble", name };
  const tcpPort = Number(TCP.exec(port)?.[1]);
  if (tcpPort >= 1 && tcpPort <= 65535) return { kind: "tcp", url: port };
  throw new UserError(
    `${JSON.stringify(port)} is not a port. Give a serial port (/dev/ttyUSB0, COM3), ` +
      "tcp://host:port, a Bluetooth address (aa:bb:cc:dd:ee:ff) or ble:NAME.",
  );
}

export function checkPort(port: string): void {
  parsePort(port);
}
