import type { Board } from "./board.js";
import { changeStorage } from "./storage-changes.js";
import { bytesOf, type HostFunctions, integerOf, textOf } from "./values.js";

/** Espruino's `Storage`. Each change says whether it was made. */
export function storageFunctions(board: Board): HostFunctions {
  const { storage } = board;
  return {
    "#write": (file, data, start, size) => {
      const [name, bytes, offset] = [textOf(file), bytesOf(data), integerOf(start)];
      return changeStorage(board, { kind: "write", name, offset, length: bytes.length }, (stop) =>
        storage.write(name, bytes, offset, integerOf(size), stop),
      );
    },
    "#erase": (file) => {
      const name = textOf(file);
      if (!storage.read(name)) return false;
      return changeStorage(board, { kind: "erase", name }, () => storage.erase(name));
    },
    "#compact": () => changeStorage(board, { kind: "compact" }, () => storage.compact()),
    "#list": () => storage.list(),
    "#stats": () => storage.stats(),
  };
}
