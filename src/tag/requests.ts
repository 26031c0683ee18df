/** Carries out a verified message. */
import { Request, Result } from "../format/messages.js";
import { glance } from "./sensors.js";
import { isStreaming } from "./stream.js";
import { begin, data, type Answer, type Answering } from "./transfer.js";
import { isIdle, noteFault, whenIdle } from "./work.js";

/** Services can change only while nothing is connected, so this waits for the host to leave. */
export let isConsoleWanted = false;

function carryOut(message: Uint8Array): Answering {
  if (message[0] === Request.Begin) return begin(message);
  if (message[0] === Request.Data && message.length > 1) return data(message.subarray(1));
  if (message.length > 1) return [Result.BadRequest];
  if (message[0] === Request.Status) glance();
  else if (message[0] === Request.OpenConsole) isConsoleWanted = true;
  else return [Result.BadRequest];
  return [Result.Done];
}

/** Calls `reply` once: at once, or when the panel is done. So a status never tells of half a refresh. */
export function serve(message: Uint8Array, reply: (answer: Answer) => void): void {
  const fail = (error: unknown): void => {
    noteFault(error);
    reply([Result.Failed]);
  };
  if (!isIdle() && !isStreaming()) return whenIdle(() => serve(message, reply));
  let answer: Answering;
  try {
    answer = carryOut(message);
  } catch (error) {
    return fail(error);
  }
  if (answer instanceof Promise) answer.then(reply, fail);
  else reply(answer);
}
