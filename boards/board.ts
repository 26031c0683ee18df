import type { Battery, Family, Pins } from "../src/chosen.js";

/** A pin as Espruino names it on that board. */
export type PinName = `D${number}`;

export type BoardPins = Pins<PinName>;

/** Supply currents without the panel, in microamperes. One that no source gives is left out. */
export interface Currents {
  /** The lowest state that a timer can wake. On an ESP32 that is deep sleep. */
  readonly asleep: number;
  readonly advertising?: number;
  readonly connected?: number;
  /** Running JavaScript. */
  readonly running?: number;
  readonly source: string;
}

/** What the board's stock Espruino 2v29 offers. */
export interface Firmware {
  /** The board file in Espruino's source that these facts come from. */
  readonly build: string;
  readonly heapBlocks: number;
  readonly storageBytes: number;
  /** The largest BLE MTU, where the build fixes one. */
  readonly mtu?: number;
  /** Whether the chip itself has a USB console. */
  readonly hasUsb?: boolean;
  /** Names that `require` finds, and the optional global classes. */
  readonly libraries: readonly string[];
}

export interface Board {
  readonly name: string;
  readonly title: string;
  readonly family: Family;
  readonly firmware: Firmware;
  /** The numbers of the pins that a wire can reach without upsetting the flash chip or console. */
  readonly usablePins: readonly number[];
  readonly inputOnlyPins?: readonly number[];
  readonly pins: BoardPins;
  readonly pinSource: string;
  /** The build lowers `hz` for a panel that cannot take it. */
  readonly spi: { readonly bus: "SPI1" | "SPI2"; readonly hz: number };
  /** Length of the reset pulse, where the board's circuit needs a particular one. */
  readonly resetMs?: number;
  readonly battery?: Battery<PinName>;
  readonly currents: Currents;
}

/** In every build that Inktag supports. */
export const CORE_LIBRARIES = [
  "Storage",
  "Flash",
  "heatshrink",
  "timer",
  "crypto",
  "neopixel",
  "NRF",
];

export const NETWORK_LIBRARIES = ["net", "http", "dgram", "NetworkJS"];
