/** Compiles and loads addon.c. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageFile } from "../../build/paths.js";
import { cachedFile } from "../cache.js";
import { runProgram } from "../programs.js";

/** One processor. It must not be used after `close`. */
export type Handle = { readonly brand: "Handle" };

export type ReadPort = (address: number) => number;
export type WritePort = (address: number, value: number) => void;

/** The addon keeps bare pointers into the arrays that it is given, so they must outlive it. */
export interface Addon {
  open(
    slots: Float64Array,
    costs: Uint8Array,
    entries: Uint32Array,
    profile: Float64Array,
    watched: Uint8Array,
    onWatch: (address: number) => void,
    handlerReturn: number,
  ): Handle;
  close(cpu: Handle): void;
  mapMemory(cpu: Handle, start: number, bytes: Uint8Array, access: number): void;
  protect(cpu: Handle, start: number, length: number, access: number): void;
  mapPort(cpu: Handle, start: number, length: number, read: ReadPort, write: WritePort): void;
  forgetCode(cpu: Handle, start: number, end: number): void;
  /** Gives Unicorn's error code, or 0. */
  run(cpu: Handle, pc: number): number;
  getRegister(cpu: Handle, register: number): number;
  setRegister(cpu: Handle, register: number, value: number): void;
  saveContext(cpu: Handle, slot: number): void;
  restoreContext(cpu: Handle, slot: number): void;
}

let loaded: Addon | undefined;

export function loadAddon(): Addon {
  return (loaded ??= createRequire(import.meta.url)(compile()) as Addon);
}

function compile(): string {
  const source = packageFile("tools/emulator/cpu/addon.c");
  const headers = join(dirname(process.execPath), "..", "include", "node");
  return cachedFile("cpu.node", [readFileSync(source), process.version, process.arch], (path) =>
    runProgram(
      "gcc",
      ["-O2", "-shared", "-fPIC", `-I${headers}`, source, "-lunicorn", "-o", path],
      "gcc, libunicorn-dev and Node's headers",
    ),
  );
}
