import type { Board } from "./board.js";
import { changeStorage } from "./storage-changes.js";
import { endOf, ERASED, HEADER_BYTES, PAGE_BYTES, type PlacedFile } from "./storage-layout.js";
import { bytesOf, type HostFunctions, integerOf, type Value } from "./values.js";

const hex = (address: number): string => `0x${address.toString(16)}`;
const pageOf = (address: number): number => address - (address % PAGE_BYTES);

/** Espruino's `Flash`, for the pages of Storage. The others hold Espruino itself. */
export function flashFunctions(board: Board): HostFunctions {
  const { storage } = board;
  const { storageAddress } = board.firmware;

  /** The distance from the start of Storage, if all the bytes are in it. */
  function locate(action: string, address: number, length: number): number | undefined {
    const at = address - storageAddress;
    if (at >= 0 && at + length <= storage.totalBytes) return at;
    const range = `${hex(storageAddress)} to ${hex(storageAddress + storage.totalBytes - 1)}`;
    board.report(
      "FLASH_OUTSIDE_STORAGE",
      `Flash.${action} of ${length} bytes at ${hex(address)} leaves Storage, which is ${range}`,
    );
    return undefined;
  }

  const filesWithin = (at: number, length: number): PlacedFile[] =>
    storage.files.filter((file) => file.at < at + length && at < endOf(file));

  function place(at: number, length: number): { name: string; offset: number; length: number } {
    const file = filesWithin(at, length).at(0);
    return { name: file?.name ?? "", offset: file ? at - file.at - HEADER_BYTES : 0, length };
  }

  function read(count: Value, address: Value): Uint8Array | undefined {
    const length = integerOf(count);
    if (length <= 0) return undefined;
    const at = locate("read", integerOf(address), length);
    if (at === undefined) return new Uint8Array(length).fill(ERASED);
    return storage.flash.slice(at, at + length);
  }

  function write(data: Value, address: Value): void {
    if (data === undefined) throw new Error("Data is not defined");
    const bytes = bytesOf(data);
    const at = locate("write", integerOf(address), bytes.length);
    if (at === undefined || bytes.length === 0) return;
    changeStorage(board, { kind: "flashWrite", ...place(at, bytes.length) }, (stopAfter) => {
      const clash = storage.flash
        .subarray(at, at + bytes.length)
        .findIndex((old, index) => old !== ERASED && old !== bytes[index]);
      if (clash >= 0) {
        const where = hex(storageAddress + at + clash);
        board.report("FLASH_NOT_ERASED", `Flash.write at ${where}, which holds other data`);
      }
      storage.program(at, bytes.subarray(0, stopAfter));
    });
  }

  function erasePage(address: Value): void {
    if (!Number.isInteger(address)) throw new Error("Address should be an integer");
    const page = pageOf(integerOf(address));
    const at = locate("erasePage", page, PAGE_BYTES);
    if (at === undefined) return;
    // A page that two files share holds the header of the second.
    const victim = filesWithin(at, PAGE_BYTES).find((file) => file.at + HEADER_BYTES > at);
    if (victim) {
      board.report(
        "FLASH_HEADER_ERASED",
        `Flash.erasePage at ${hex(page)}, which holds the header of ${victim.name || "an erased file"}`,
      );
    }
    changeStorage(board, { kind: "flashErase", ...place(at, PAGE_BYTES) }, (stopAfter) =>
      storage.erasePage(at, stopAfter),
    );
  }

  return {
    "#flashRead": read,
    "#flashWrite": write,
    "#flashErase": erasePage,
    "#flashPage": (address) => ({ addr: pageOf(integerOf(address)), length: PAGE_BYTES }),
  };
}
