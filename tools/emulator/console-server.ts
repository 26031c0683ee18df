/** The emulated chip's console on a loopback port, for `inktag flash` and `inktag doctor`. */
import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { setImmediate, setTimeout } from "node:timers/promises";
import { connect, disconnect, openChannel } from "./central.js";
import type { Chip } from "./chip/chip.js";
import type { EmulatedDevice } from "./device.js";

export interface ConsoleServer {
  /** tcp://127.0.0.1:N */
  readonly port: string;
  /** Throws if the emulator failed while it served. */
  close(): Promise<void>;
}

/** The way from a client to the console. */
interface Line {
  readonly isOpen: boolean;
  readonly isSending: boolean;
  send(bytes: Uint8Array): void;
  /** What the chip has sent since the last call. */
  take(): Uint8Array;
  close(): void;
}

const STEP_MS = 20;
const SEARCH_MS = 30_000;
/** Of Nordic's UART service. */
const BLUETOOTH_UART = { toChip: 0x0002, fromChip: 0x0003 };

/**
 * Serves one client at a time, and the chip runs by itself only while there is one. By serial, it
 * plugs the adapter in and leaves it there.
 */
export async function serveConsole(
  device: EmulatedDevice,
  by: "serial" | "bluetooth" = "serial",
): Promise<ConsoleServer> {
  const clients = new Set<Socket>();
  let serving = Promise.resolve();
  let failure: { error: unknown } | undefined;
  if (by === "serial") device.serial.plug();

  const server = createServer({ noDelay: true }, (client) => {
    clients.add(client);
    // A client may leave at any time.
    client.on("error", () => {});
    serving = serving
      .then(() => serve(device, client, (by === "serial" ? bySerial : byBluetooth)(device.chip)))
      .catch((error: unknown) => void (failure ??= { error }))
      .finally(() => client.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    port: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close();
      for (const client of clients) client.destroy();
      await serving;
      if (failure) throw failure.error;
    },
  };
}

/** While the chip waits, its time does not outrun the client's, whose time limits are real. */
async function serve({ chip, panel }: EmulatedDevice, client: Socket, line: Line): Promise<void> {
  client.on("data", (bytes: Buffer) => line.send(bytes));
  while (line.isOpen && (!client.destroyed || line.isSending)) {
    const startedAt = performance.now();
    const isAtWork = (!chip.isIdle || line.isSending) && !panel.driveOn;
    chip.runFor(STEP_MS);
    const output = line.take();
    if (output.length && client.writable) client.write(output);
    const spareMs = STEP_MS - (performance.now() - startedAt);
    await (isAtWork || spareMs <= 0 ? setImmediate() : setTimeout(spareMs));
  }
  line.close();
}

function bySerial({ adapter }: Chip): Line {
  const heard: number[] = [];
  return {
    isOpen: true,
    get isSending() {
      return adapter.isSending;
    },
    send: (bytes) => adapter.send(bytes),
    take: () => Uint8Array.from(heard.splice(0)),
    close: adapter.onByte((byte) => heard.push(byte)),
  };
}

function byBluetooth(chip: Chip): Line {
  const connection = connect(chip, SEARCH_MS, {});
  const toChip = connection && openChannel(chip, connection, BLUETOOTH_UART);
  if (!connection || !toChip) throw new Error("The board offers no console over Bluetooth");
  return {
    get isOpen() {
      return connection.isOpen;
    },
    get isSending() {
      return connection.isSending;
    },
    send(bytes) {
      const size = Math.min(connection.packetBytes, toChip.maxBytes);
      for (let at = 0; at < bytes.length; at += size) {
        connection.write(toChip, bytes.subarray(at, at + size));
      }
    },
    take: () => Buffer.concat(connection.notifications.splice(0)),
    close: () => disconnect(chip, connection),
  };
}
