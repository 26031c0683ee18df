import { expect } from "vitest";
import type { DisplayRig } from "./display.js";

/** What is left of the heap once a display is connected, in blocks. */
export interface Heap {
  freeBlocks: number;
  longestFreeRun?: number;
}

const BLOCK_BYTES = 13;
/** What the code that fills the heap takes while it runs. */
const RUNNING_BLOCKS = 60;

/** Code that sets the size of the driver's bands on any engine. The Linux build's heap has no end. */
export const claimFreeBlocks = (free: number) =>
  `process.memory = function () { return { free: ${free}, blocksize: ${BLOCK_BYTES} }; };`;

/** The heap is filled with buffers that are kept apart by small ones, and some are then dropped. */
const fragment = (freeBlocks: number, run: number) => `var gaps = [], ballast = [];
  while (process.memory(false).free > ${2 * run}) {
    gaps.push(E.toFlatString({ data: 0, count: ${(run - 10) * BLOCK_BYTES} }));
    ballast.push(E.toFlatString({ data: 0, count: 20 }));
  }
  ballast.push(new Uint8Array(Math.max(process.memory().free - ${run}, 1) * ${BLOCK_BYTES}));
  while (gaps.length && process.memory(false).free < ${freeBlocks}) gaps.shift();`;

/** The stand-in is told its heap. The emulator's is filled until it is no better than asked. */
export async function crowdHeap({ device }: DisplayRig, { freeBlocks, longestFreeRun }: Heap) {
  if (!("chip" in device)) {
    Object.assign(device.heap, { freeBlocks, longestFreeRun: longestFreeRun ?? freeBlocks });
    return;
  }
  await device.run(
    longestFreeRun ? fragment(freeBlocks, longestFreeRun) : "var ballast = ballast || [];",
  );
  const target = freeBlocks - RUNNING_BLOCKS;
  await device.run(`while (process.memory().free > ${target})
    ballast.push(new Uint8Array(Math.max(process.memory().free - ${target + 20}, 2) * ${longestFreeRun ? 4 : 12}));
    E.getErrorFlags();`);
  expect(device.heap.freeBlocks).toBeLessThanOrEqual(freeBlocks);
  expect(device.heap.freeBlocks).toBeGreaterThan(freeBlocks - 30);
  expect(device.heap.longestFreeRun).toBeLessThan((longestFreeRun ?? freeBlocks) + 30);
}

/** Espruino sets LOW_MEMORY when the heap runs out, even if a collection then helps. */
export async function expectNoErrorFlags({ device }: DisplayRig) {
  if ("chip" in device) expect(await device.evaluate("E.getErrorFlags()")).toEqual([]);
}
