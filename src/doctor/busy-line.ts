/** Looking at a BUSY line that cannot be trusted. Nothing here fails, and every wait ends. */
import { Limit, type Step } from "../bus/steps.js";
import { panel, pins } from "../chosen.js";
import type { BusyReading } from "./observations.js";

const POLL_MS = 50;

function readPulled(isUp: boolean): number {
  pinMode(pins.busy, isUp ? "input_pullup" : "input_pulldown");
  return digitalRead(pins.busy);
}

export const readBusy = (): BusyReading => ({
  pulledUp: readPulled(true),
  pulledDown: readPulled(false),
});

const untilLevel = (level: number, leftMs: number): Step =>
  leftMs > 0 &&
  digitalRead(pins.busy) !== level && [
    { pauseMs: POLL_MS },
    () => untilLevel(level, leftMs - POLL_MS),
  ];

/** Runs `action`, gives BUSY the time to reach `level` if there is one, and tells what it saw. */
export function observe(
  action: Step,
  level: number | undefined,
  note: (edges: number, isAtLevel: boolean) => void,
): Step {
  let edges = 0;
  // Pulled to its idle level, an open line picks up no noise.
  readPulled(!panel.controller.busyLevel);
  const watch = setWatch(() => edges++, pins.busy, { repeat: true, edge: "both" });
  return [
    action,
    () => level !== undefined && untilLevel(level, Limit.ShortMs),
    // The last edge may still be in the interpreter's queue.
    { pauseMs: 1 },
    () => {
      clearWatch(watch);
      note(edges, digitalRead(pins.busy) === level);
    },
  ];
}
