/** Carries out a verified message. */
import { panel } from "../chosen.js";
import { Begin, Firmware, Reply, Request, Result } from "../format/messages.js";
import { begin, takeData, type Answer } from "./label/transfer.js";
import { readOwnSensors } from "./sensors.js";
import { noteFault, type Tag } from "./tag.js";

const IDENTITY = (panel.imageId << Reply.TopByteShift) | Firmware.Version;

function answerShortRequest(tag: Tag, message: Uint8Array, answer: Answer): void {
  const request = message.length === 1 && message[0];
  if (request === Request.Status) readOwnSensors(tag);
  else if (request === Request.OpenConsole) tag.isConsoleWanted = true;
  else return answer(Result.BadRequest);
  answer(Result.Done, IDENTITY);
}

/** It waits for a refresh that is under way, so a status never tells of half of one. */
export function serve(tag: Tag, message: Uint8Array, answer: Answer): unknown {
  if (tag.waiting && !tag.stream) return tag.waiting.push(() => serve(tag, message, answer));
  try {
    if (message[0] === Request.Data && message.length > 1)
      takeData(tag, message.subarray(1), answer);
    else if (message[0] !== Request.Begin) answerShortRequest(tag, message, answer);
    else if ((message[Begin.PanelId] || panel.imageId) === panel.imageId)
      /* @__NOINLINE__ */ begin(tag, message, answer);
    else answer(Result.WrongPanel, IDENTITY);
  } catch (error) {
    noteFault(tag, error);
    answer(Result.Failed);
  }
}
