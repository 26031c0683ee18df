import type { Board } from "./board.js";

/** What a listener sees just before device code changes Storage. */
export interface StorageChange {
  /**
   * The last two come from `Flash`. With the limits on, a write that starts a file is followed by
   * its "header", and before that by a "compact" if it needs the room.
   */
  kind: "write" | "header" | "erase" | "compact" | "flashWrite" | "flashErase";
  name: string;
  /** From the start of the file's data. */
  offset: number;
  length: number;
  /** Cuts the power: before the change, or once so many bytes are written or erased. */
  cutPower(afterBytes?: number): void;
  /** Drops the change with no error, as Espruino does when the SoftDevice reports one. */
  failSilently(): void;
}

type Details = Pick<StorageChange, "kind"> & Partial<StorageChange>;

/** Every change to Storage comes through here, where a test can spoil it. False if it was dropped. */
export function changeStorage(
  board: Board,
  details: Details,
  apply: (stopAfter?: number) => void,
): boolean {
  const fate: { cut?: { afterBytes?: number }; isDropped?: boolean } = {};
  const change: StorageChange = {
    name: "",
    offset: 0,
    length: 0,
    ...details,
    cutPower: (afterBytes) => void (fate.cut = { afterBytes }),
    failSilently: () => void (fate.isDropped = true),
  };
  for (const listener of board.storageListeners) listener(change);
  const { cut, isDropped } = fate;
  try {
    if (!isDropped && (!cut || cut.afterBytes !== undefined)) apply(cut?.afterBytes);
  } finally {
    if (cut && !board.halted) board.halt({ powerLost: true });
  }
  board.checkRunning();
  return !isDropped;
}
