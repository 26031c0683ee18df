/** Carries out a verified message. */
import { Request, Result } from "../format/messages.js";
import { glance } from "./sensors.js";
import { isStreaming } from "./stream.js";
import { begin, data, type Answer } from "./transfer.js";
import { afterWork, isIdle, noteFault } from "./work.js";

/** Services can change only while nothing is connected, so this waits for the host to leave. */
export let isConsoleWanted = false;

function carryOut(message: Uint8Array, answer: Answer): void {
  if (message[0] === Request.Begin) return begin(message, answer);
  if (message[0] === Request.Data && message.length > 1) return data(message.subarray(1), answer);
  if (message.length > 1) return answer(Result.BadRequest);
  if (message[0] === Request.Status) glance();
  else if (message[0] === Request.OpenConsole) isConsoleWanted = true;
  else return answer(Result.BadRequest);
  answer(Result.Done);
}

/** It waits for a refresh that is under way, so a status never tells of half of one. */
export function serve(message: Uint8Array, answer: Answer): void {
  if (!isIdle() && !isStreaming()) return afterWork(() => serve(message, answer));
  try {
    carryOut(message, answer);
  } catch (error) {
    noteFault(error);
    answer(Result.Failed);
  }
}
