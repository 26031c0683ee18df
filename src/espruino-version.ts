import { inktagError } from "./errors.js";
import type { Process } from "./espruino.js";

declare const process: Process;

export function checkEspruinoVersion(): void {
  // The minor number always has two digits, so versions sort as text.
  if (process.version < "2v29") {
    throw inktagError("OLD_FIRMWARE", "Update Espruino to 2v29 or later");
  }
}
