import { createRequire } from "node:module";

export interface ListedPort {
  path: string;
  description?: string;
}

export interface BackEnd {
  name: string;
  /** A Bluetooth back end sets `final` only when it cannot scan. */
  getPorts(callback: (ports: ListedPort[] | undefined, final: boolean) => void): void;
}

/** The part of the package's global `Espruino` that is used here. */
export interface EspruinoTools {
  init(): void;
  callProcessor(event: string, data: unknown, callback?: (data: unknown) => void): void;
  Config: { BAUD_RATE: number; SERIAL_IGNORE: string };
  Plugins: object;
  Core: {
    Utils: {
      addRecognisedDeviceName(name?: string): void;
      addRecognisedDeviceAddress(address?: string): void;
    };
    Serial: {
      devices: BackEnd[];
      startListening(listener: (data: ArrayBuffer) => void): void;
      open(path: string, opened: (info: unknown) => void, closed: () => void): void;
      write(text: string, showStatus: boolean): void;
      close(): void;
      setSlowWrite(on: boolean, force: boolean): void;
      setBinary(on: boolean): void;
    };
  };
}

const NEEDED_CORE = ["Config", "Notifications", "Serial", "Status", "Utils"];

/** The rest downloads board files, modules and version lists, and probes other ports. */
function keepTransportOnly(tools: EspruinoTools, backEnd: string): void {
  const { Serial } = tools.Core;
  Serial.devices = Serial.devices.filter((device) => device.name === backEnd);
  tools.Plugins = {};
  for (const name of Object.keys(tools.Core)) {
    if (!NEEDED_CORE.includes(name)) Reflect.deleteProperty(tools.Core, name);
  }
  tools.callProcessor = (_event, data, callback) => callback?.(data);
}

/** Starts the espruino package with one back end. It takes over the process's globals. */
export function loadEspruinoTools(backEnd: string): EspruinoTools {
  let tools: EspruinoTools | undefined;
  // The package loads and initialises in one call. Catching its global is the only way in between.
  Object.defineProperty(globalThis, "Espruino", {
    get: () => tools,
    set: (created: EspruinoTools | undefined) => {
      tools = created;
      if (!created) return;
      const { init } = created;
      created.init = () => {
        keepTransportOnly(created, backEnd);
        init();
      };
    },
  });
  const entry: { init(done: () => void): void } = createRequire(import.meta.url)("espruino");
  entry.init(() => {});
  if (!tools) throw new Error("the espruino package did not load");
  return tools;
}
