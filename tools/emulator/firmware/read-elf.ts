/** Takes from an ELF file all that the emulator needs, with binutils. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runProgram } from "../programs.js";
import { cyclesOf, type Instruction } from "./cycle-costs.js";

export interface ElfSymbol {
  readonly name: string;
  readonly address: number;
  readonly bytes: number;
  readonly isCode: boolean;
}

export interface ElfContents {
  /** Where the image goes in flash. */
  readonly start: number;
  readonly image: Uint8Array;
  /** In order of address. */
  readonly symbols: readonly ElfSymbol[];
  /** For each halfword of flash up to the image's end, the cycles of an instruction that starts there. */
  readonly costs: Uint8Array;
  /** The SoftDevice's functions, by the number in their SVC instruction. */
  readonly supervisorCalls: ReadonlyMap<number, string>;
  /** An address that is reached once for each call of a JavaScript function. */
  readonly functionBodyStart?: number;
}

const CALL_INSTRUCTION_BYTES = 4;

const binutil = (name: string, ...args: string[]): string =>
  runProgram(`arm-none-eabi-${name}`, args, "binutils-arm-none-eabi");

/** The optimiser adds endings such as ".lto_priv.0". */
const plainName = (symbol: string): string => symbol.split(".")[0];

export function readElf(file: string): ElfContents {
  const start = Number(/LOAD +\S+ +(\S+)/.exec(binutil("readelf", "-lW", file))?.[1]);
  const image = readImage(file);
  const instructions = disassemble(file);

  const costs = new Uint8Array(Math.ceil((start + image.length) / 2));
  instructions.forEach((instruction, index) => {
    costs[instruction.address / 2] = cyclesOf(instruction, instructions[index - 1]);
  });
  const supervisorCalls = instructions
    .filter(({ mnemonic }) => mnemonic === "svc")
    .map(({ operands, owner }) => [parseInt(operands), owner] as const);
  // The interpreter starts a lexer for a JavaScript function's body, and none for a native one.
  const lexerStart = instructions.find(
    ({ owner, operands }) => owner === "jspeFunctionCall" && operands.endsWith("<jslInit>"),
  );
  return {
    start,
    image,
    costs,
    symbols: readSymbols(file),
    supervisorCalls: new Map(supervisorCalls),
    functionBodyStart: lexerStart && lexerStart.address + CALL_INSTRUCTION_BYTES,
  };
}

function readImage(file: string): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), "inktag-"));
  try {
    const binary = join(folder, "image.bin");
    binutil("objcopy", "-O", "binary", "--gap-fill", "0xff", file, binary);
    return readFileSync(binary);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readSymbols(file: string): ElfSymbol[] {
  const lines = binutil("nm", "-n", "-S", file).matchAll(/^(\w{8}) (?:(\w{8}) )?(\w) (\S+)$/gm);
  return [...lines].map(([, address, bytes = "0", kind, name]) => ({
    name: plainName(name),
    address: parseInt(address, 16),
    bytes: parseInt(bytes, 16),
    isCode: kind.toLowerCase() === "t",
  }));
}

function disassemble(file: string): Instruction[] {
  const instructions: Instruction[] = [];
  let owner = "";
  for (const line of binutil("objdump", "-d", file).split("\n")) {
    const heading = /^\w{8} <(.+)>:$/.exec(line);
    if (heading) owner = plainName(heading[1]);
    const [, address, mnemonic, operands] =
      /^ +([0-9a-f]+):\t[0-9a-f ]+\t(\S+)\t?(.*)/.exec(line) ?? [];
    if (address) instructions.push({ address: parseInt(address, 16), mnemonic, operands, owner });
  }
  return instructions;
}
