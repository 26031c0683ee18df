/** An ESP32 draws tens of milliamperes while it listens, so it can sleep between short windows. */
import { board } from "../chosen.js";
import { Protocol } from "../format/messages.js";
import { isConnected } from "./advertise.js";
import { save } from "./journal.js";
import { alarm, type Esp32 } from "./platform.js";
import { settings } from "./settings.js";
import { isReceiving } from "./transfer.js";
import { whenIdle } from "./work.js";

declare const ESP32: Esp32;

const WOKEN_BY_TIMER = 4;

/** Deep sleep ends in a restart. This is how long the one before this boot was. */
export const secondsSlept = (): number =>
  board.family === "esp32" && ESP32.getWakeupCause() === WOKEN_BY_TIMER ? settings.sleepSeconds : 0;

function sleep(): void {
  if (board.family !== "esp32" || isConnected) return;
  try {
    save();
  } finally {
    ESP32.deepSleep(1e6 * settings.sleepSeconds);
  }
}

const sleepIn = alarm(() => whenIdle(sleep));

/** The window is longer while half a label, which sleep would lose, waits for its host. */
export function listenThenSleep(): void {
  if (settings.sleepSeconds) sleepIn(isReceiving() ? Protocol.StallMs : Protocol.WindowMs);
}
