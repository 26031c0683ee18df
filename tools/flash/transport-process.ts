// The espruino package sets globals, logs what it sends and keeps timers, so it gets a process.
import { subscribe } from "node:diagnostics_channel";
import type { Socket } from "node:net";
import { loadEspruinoTools, type BackEnd, type EspruinoTools } from "./espruino-tools.js";
import { CAUSE, type Report, type Request } from "./messages.js";
import type { Port } from "./port.js";
import { scanFor } from "./scan.js";

const BACK_ENDS = {
  serial: "Node Serial",
  tcp: "Node Socket",
  // BlueZ needs neither a compiled addon nor raw-socket rights.
  ble: process.platform === "linux" ? "Node-ble Bluetooth LE" : "Noble Bluetooth LE",
};
const CLOSE_MS = 1000;

let serial: EspruinoTools["Core"]["Serial"] | undefined;

function report(message: Report): void {
  if (process.connected) process.send?.(message);
}

function fail(error: unknown): void {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  report({ type: "ended", cause: String(code ?? message ?? error) });
}

/** The TCP back end only logs its socket's errors. */
function watchSockets(): void {
  subscribe("net.client.socket", (message) => {
    (message as { socket: Socket }).socket.setNoDelay().on("error", fail);
  });
}

async function findPath(tools: EspruinoTools, backEnd: BackEnd, port: Port): Promise<string> {
  if (port.kind === "serial") return port.path;
  if (port.kind === "tcp") return port.url;
  tools.Core.Utils.addRecognisedDeviceName(port.name);
  tools.Core.Utils.addRecognisedDeviceAddress(port.address);
  return scanFor(backEnd, port);
}

async function open(port: Port, baud: number): Promise<void> {
  if (port.kind === "tcp") watchSockets();
  const tools = loadEspruinoTools(BACK_ENDS[port.kind]);
  const { Serial } = tools.Core;
  const [backEnd] = Serial.devices;
  if (!backEnd) throw new Error(CAUSE.noBackEnd);
  const path = await findPath(tools, backEnd, port);
  // The package opens only what a back end lists, and those lists leave out links and UARTs.
  backEnd.getPorts = (callback) => callback([{ path }], true);
  tools.Config.SERIAL_IGNORE = "";
  tools.Config.BAUD_RATE = baud;
  Serial.startListening((data) =>
    report({ type: "data", text: Buffer.from(data).toString("latin1") }),
  );
  const closed = (): void => report({ type: "ended", cause: CAUSE.closed });
  const opened = (info: unknown): void => {
    if (!info) return closed();
    // Every line is acknowledged, so the package's own pauses are not needed.
    Serial.setSlowWrite(false, true);
    Serial.setBinary(true);
    serial = Serial;
    report({ type: "opened" });
  };
  Serial.open(path, opened, closed);
}

/** BlueZ keeps a link up after its client has gone, so it must be given time to disconnect. */
function close(): void {
  setTimeout(() => process.exit(), serial ? CLOSE_MS : 0);
  serial?.close();
  serial = undefined;
}

// The serial back end reports a port that will not open by throwing from an event.
process.on("uncaughtException", fail);
process.on("disconnect", close);
// Ctrl-C reaches the whole process group. This process ends when its parent does.
process.on("SIGINT", () => {});
process.on("message", (request: Request) => {
  if (request.type === "open") open(request.port, request.baud).catch(fail);
  else if (request.type === "write") serial?.write(request.text, false);
  else close();
});
