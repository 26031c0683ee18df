/**
 * The build puts this in front of the firmware. Espruino offers its BLE console before it runs any
 * code, so the console is put out of reach before the rest is even parsed.
 */
import type { Require } from "../espruino.js";
import { TagFile } from "../format/tag-files.js";

declare const NRF: unknown;
declare const require: Require;

// On a build without BLE, the mention of `NRF` ends the firmware with its console untouched.
if (NRF && require("Storage").read(TagFile.Settings)) {
  // A wired console is pinned where it is: to move it there fails on an nRF52 whose UART is off.
  // For its first second a board with USB has it in limbo, which `setConsole` does not take.
  E.setConsole(
    E.getConsole() === "Bluetooth" ? null : E.getConsole() === "Limbo" ? "USB" : E.getConsole(),
    { force: true },
  );
}
