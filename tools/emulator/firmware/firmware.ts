import { readFileSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { packageFile } from "../../build/paths.js";
import { UserError } from "../../user-error.js";
import { cachedFile } from "../cache.js";
import { STORAGE_START } from "../chip/memory.js";
import { readElf, type ElfContents, type ElfSymbol } from "./read-elf.js";

/** Espruino's build for the MDBT42Q: its image, its symbols and the cost of its instructions. */
export class Firmware {
  readonly start: number;
  readonly image: Uint8Array;
  readonly costs: Uint8Array;
  readonly supervisorCalls: ReadonlyMap<number, string>;
  readonly functionBodyStart: number;
  private readonly symbols = new Map<string, ElfSymbol>();
  private readonly functions: readonly ElfSymbol[];

  constructor(contents: ElfContents) {
    const { start, image, symbols, functionBodyStart } = contents;
    const excess = start + image.length - STORAGE_START;
    if (excess > 0) {
      throw new UserError(
        `The firmware runs ${excess} bytes into Storage. Link it at a lower address.`,
      );
    }
    if (!functionBodyStart) throw lacks("call of jslInit in jspeFunctionCall");
    this.start = start;
    this.image = image;
    this.costs = contents.costs;
    this.supervisorCalls = contents.supervisorCalls;
    this.functionBodyStart = functionBodyStart;
    this.functions = symbols.filter(({ isCode }) => isCode);
    for (const symbol of symbols.toReversed()) this.symbols.set(symbol.name, symbol);
  }

  symbol(name: string): ElfSymbol {
    const symbol = this.symbols.get(name);
    if (!symbol) throw lacks(`symbol ${name}`);
    return symbol;
  }

  addressOf(name: string): number {
    return this.symbol(name).address;
  }

  functionAt(address: number): string {
    if (address < this.start || address >= this.start + this.image.length) {
      return "outside the firmware";
    }
    let [low, high] = [0, this.functions.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.functions[middle].address <= address) low = middle;
      else high = middle;
    }
    return this.functions[low].name;
  }
}

const lacks = (what: string): UserError =>
  new UserError(`The firmware has no ${what}. It must be Espruino 2v29, with its symbols.`);

/** A change to these makes what is cached stale. */
const READERS = ["read-elf.ts", "cycle-costs.ts"];

const loaded = new Map<string, Firmware>();

export function loadFirmware(file: string): Firmware {
  const firmware = loaded.get(file) ?? new Firmware(cachedContents(file));
  loaded.set(file, firmware);
  return firmware;
}

function cachedContents(file: string): ElfContents {
  const sources = READERS.map((name) =>
    readFileSync(packageFile(`tools/emulator/firmware/${name}`)),
  );
  const cached = cachedFile("firmware.v8", [readFile(file), process.version, ...sources], (path) =>
    writeFileSync(path, serialize(readElf(file))),
  );
  return deserialize(readFileSync(cached)) as ElfContents;
}

function readFile(file: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new UserError(`Cannot read the firmware ${file}: ${code}`, { cause });
  }
}
