import type { Bus, Command } from "../bus/bus.js";
import type { Step } from "../bus/steps.js";
import type { RawGuard } from "../controllers/basics.js";
import { needFeature } from "../controllers/feature.js";
import { BASICS, RAW_GUARD } from "../controllers/features.js";
import { busyCommand } from "../controllers/query.js";
import type { Display } from "../display/connect.js";
import { checkOption } from "../errors.js";
import type { AnyPanel } from "../panels/panel.js";
import { inTurn, outsideRefresh } from "./job.js";

/** Long enough for the slowest refresh of any panel. */
const LIMIT_MS = 60000;

/** Gives a copy, which the caller cannot change after the check. */
function checkedBytes(panel: AnyPanel, cannotBeUndone: RawGuard, command: Command): Uint8Array {
  const code = command[0];
  checkOption(code === (code & 0xff), "command", code, "a byte");
  const bytes = E.toUint8Array(command);
  const name = "0x" + code.toString(16);
  const isSafe = !cannotBeUndone(code, bytes.subarray(1));
  checkOption(isSafe, "command", name, "none that programs OTP or flash: it cannot be undone");
  const isSleep = code === panel.controller.sleepCommand[0];
  checkOption(!isSleep, "command", name, "no deep sleep: it follows by itself");
  return bytes;
}

/** Makes each command's steps when its turn comes, as a long list of them would fill the heap. */
function sendNext(bus: Bus, waiting: Uint8Array[]): Step {
  const bytes = waiting.shift();
  if (!bytes) return;
  const sendData = (): void => bus.sendData(bytes.subarray(1));
  return [
    busyCommand([[bytes[0]], bytes.length > 1 && sendData], LIMIT_MS),
    sendNext.bind(bus, bus, waiting),
  ];
}

/** Wakes the panel, sends each `[command, ...data]` and waits for BUSY, then puts it to sleep. */
export const sendRaw = (display: Display, commands: readonly Command[]): Promise<void> =>
  inTurn(display.connection, () => {
    const connection = display.connection;
    const panel = connection.panel;
    const guard = needFeature(panel, RAW_GUARD);
    const areLists = Array.isArray(commands) && commands.every((command) => Array.isArray(command));
    checkOption(areLists, "commands", commands, "[[command, ...data], ...]");
    const checked: Uint8Array[] = [];
    for (const command of commands) checked.push(checkedBytes(panel, guard, command));
    connection.shownSums = undefined;
    return outsideRefresh(
      connection,
      needFeature(panel, BASICS),
      sendNext(connection.bus, checked),
    );
  });
