import { Line, write, type Command } from "../bus/bus.js";
import type { Bus, Step } from "../bus/sequence.js";
import { Chip } from "../controllers/controller.js";
import { Ssd } from "../controllers/ssd-commands.js";
import { Uc, Uc8171 } from "../controllers/uc-commands.js";
import type { Display } from "../display/connect.js";
import { checkOption } from "../errors.js";
import { Image } from "../format/image.js";
import type { AnyPanel } from "../panels/panel.js";
import { busyCommand, session, inTurn } from "./session.js";
import { isUc } from "./support.js";

/** Long enough for the slowest refresh of any panel. */
const LIMIT_MS = 60000;

function cannotBeUndone(panel: AnyPanel, code: number, data: Uint8Array): boolean {
  // Through the bypass, any command could erase the waveform flash.
  if (panel.chipType === Chip.Uc8159) return code === Uc.FlashBypass && !!(data[0] & 1);
  const programming: number[] = isUc(panel)
    ? [Uc8171.ProgramMode, Uc8171.ProgramOtp]
    : [
        Ssd.ProgramInitialCode,
        Ssd.ProgramVcom,
        Ssd.ProgramWaveform,
        Ssd.ProgramSelection,
        Ssd.ProgramMode,
      ];
  return programming.includes(code);
}

function checkedStep(panel: AnyPanel, command: Command): Step {
  const code = command[0];
  checkOption(code === (code & 0xff), "command", code, "a byte");
  const data = E.toUint8Array(command.slice(1));
  const name = "0x" + code.toString(16);
  checkOption(
    !cannotBeUndone(panel, code, data),
    "command",
    name,
    "none that programs OTP or flash: it cannot be undone",
  );
  checkOption(
    code !== panel.controller.sleepCommand[0],
    "command",
    name,
    "no deep sleep: it follows by itself",
  );

  const sendData = (bus: Bus): undefined => {
    for (let start = 0; start < data.length; start += Image.BandBytes) {
      write(bus, Line.Data, data.subarray(start, Math.min(start + Image.BandBytes, data.length)));
    }
  };
  return busyCommand([[code], sendData], LIMIT_MS);
}

/** Wakes the panel, sends each `[command, ...data]` and waits for BUSY, then puts it to sleep. */
export const sendRaw = (display: Display, commands: readonly Command[]): Promise<void> =>
  inTurn(display, (link) => {
    const areLists = Array.isArray(commands) && commands.every((command) => Array.isArray(command));
    checkOption(areLists, "commands", commands, "[[command, ...data], ...]");
    const steps = commands.map((command) => checkedStep(link.panel, command));
    link.glass.sums = undefined;
    return session(link, steps);
  });
