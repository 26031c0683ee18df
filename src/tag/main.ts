/** The tag firmware. docs/tags.md says what it does, and docs/protocol.md how to talk to it. */
import { Fault } from "../format/status.js";
import { load, reserveJournal, save, state } from "./journal.js";
import { attend } from "./keeper.js";
import { startService } from "./service.js";
import { allowGreetings } from "./session.js";
import { listenThenSleep, secondsSlept } from "./sleep.js";
import { noteFault } from "./work.js";

declare function setTime(seconds: number): void;

load();
// The clock never runs back. Time without power counts as none, which keeps the panel's rest whole.
const now = state.savedAt + secondsSlept();
if (!state.sequence || getTime() < now) setTime(now);
if (state.unfinished) state.fault = Fault.Interrupted;

startService();
try {
  reserveJournal();
  state.boots++;
  save();
  allowGreetings();
} catch (error) {
  noteFault(error);
}
attend();
listenThenSleep();
