/** An ESP32 draws tens of milliamperes while it listens, so it can sleep between short windows. */
import { board } from "../chosen.js";
import { Protocol } from "../format/messages.js";
import type { Esp32 } from "./platform.js";
import { save } from "./store/store.js";
import { Alarm, setAlarm, whenIdle, type Tag } from "./tag.js";

declare const ESP32: Esp32;

const WOKEN_BY_TIMER = 4;

/** Deep sleep ends in a restart. This is how long the one before this boot was. */
export const secondsSlept = (tag: Tag): number =>
  board.family === "esp32" && ESP32.getWakeupCause() === WOKEN_BY_TIMER
    ? tag.settings.sleepSeconds
    : 0;

function sleep(tag: Tag): void {
  if (tag.isConnected) return;
  try {
    save(tag.store);
  } finally {
    ESP32.deepSleep(1e6 * tag.settings.sleepSeconds);
  }
}

/** The window is longer while half a label, which sleep would lose, waits for its host. */
export function listenThenSleep(tag: Tag): void {
  if (board.family === "esp32" && tag.settings.sleepSeconds) {
    const ms = tag.incoming ? Protocol.StallMs : Protocol.WindowMs;
    setAlarm(tag, Alarm.Sleep, ms, () => whenIdle(tag, sleep));
  }
}
