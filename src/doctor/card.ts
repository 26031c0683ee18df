import { panel } from "../chosen.js";
import type { Frame } from "../controllers/controller.js";
import { refreshCycle } from "../display/cycle.js";
import type { InktagError } from "../errors.js";
import type { Require } from "../espruino.js";
import { inTurn } from "../extras/job.js";
import { Run } from "./card-format.js";
import { connection, wiring } from "./connection.js";

declare const require: Require;

function loadCard(runs: string): void {
  const frame: Frame = {
    bus: connection.bus,
    panel,
    planeCount: panel.inkPlanes.length,
    topRow: 0,
    endRow: panel.height,
  };
  let rowsSent = 0;
  let at = 0;
  while (at < runs.length) {
    const length = (runs.charCodeAt(at + Run.Length) << 8) | runs.charCodeAt(at + Run.Length + 1);
    const packed = runs.substr(at + Run.Strip, length);
    const strip = new Uint8Array(require("heatshrink").decompress(packed));
    for (let left = runs.charCodeAt(at + Run.Repeats); left; left--) {
      const plane = Math.floor(rowsSent / panel.height);
      panel.controller.writeRows(frame, strip, rowsSent % panel.height, plane);
      rowsSent += strip.length / panel.stride;
    }
    at += Run.Strip + length;
  }
}

/** A full update by the panel's own sequence. Gives the code of the driver's error, if it has one. */
export function showCard(runs: string, resetMs: number): Promise<string | undefined> {
  wiring.resetMs = resetMs;
  return inTurn(connection, () => refreshCycle(connection, "full", () => loadCard(runs))).then(
    () => undefined,
    (error: InktagError) => {
      if (!error.code) throw error;
      return error.code;
    },
  );
}
