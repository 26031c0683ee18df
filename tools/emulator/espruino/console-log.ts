import type { Chip } from "../chip/chip.js";
import { Register } from "../cpu/cpu.js";

/** The prompt, and the codes that wipe it or set the terminal up. */
// eslint-disable-next-line no-control-regex
const PROMPT = /^(?:>?\r\x1b\[J|\x1b\[\?7l)*>?/;
const BANNER =
  /^[ _|.-]{20,}$|espruino\.com(\/Donate)?$|G\.Williams$|^Espruino is Open|^only by sales/;

const COMPLAINTS: readonly (readonly [code: string, line: RegExp])[] = [
  ["UNCAUGHT_ERROR", /^Uncaught /],
  ["INTERPRETER_ERROR", /^(ERROR|WARNING|New interpreter error|Execution Interrupted|ASSERT)/],
  ["STORAGE_CORRUPT", /^Storage is corrupt/],
];

/** Exceptions that tell of a fault even if the code catches them, by the start of their message. */
const FAULTS: readonly (readonly [code: string, message: string])[] = [
  ["SPI_FROM_FLASH", "SPI Send Error"],
  ["STACK_EXHAUSTED", "Too much recursion"],
];

/** What Espruino prints, taken at its source, so that it is seen with the UART off too. */
export class ConsoleLog {
  /** Without prompts, blank lines and the banner. */
  readonly lines: string[] = [];
  private line = "";

  constructor(private readonly chip: Chip) {
    const { cpu, memory, firmware } = chip;
    const consoleDevice = firmware.addressOf("consoleDevice");
    cpu.watch(firmware.addressOf("jshTransmit"), () => {
      if (cpu.get(Register.R0) !== memory.read8(consoleDevice)) return;
      this.add(String.fromCharCode(cpu.get(Register.R1) & 0xff));
    });
    cpu.watch(firmware.addressOf("jsExceptionHere"), () => {
      for (const [code, message] of FAULTS) {
        const format = memory.bytes(cpu.get(Register.R1), message.length).toString("latin1");
        if (format === message) chip.report(code, `Espruino threw "${message}"`);
      }
    });
  }

  private add(character: string): void {
    if (character !== "\n") {
      this.line += character;
      return;
    }
    const line = this.line.replace(/\r$/, "").replace(PROMPT, "");
    this.line = "";
    if (!line || BANNER.test(line)) return;
    this.lines.push(line);
    const [code] = COMPLAINTS.find(([, pattern]) => pattern.test(line)) ?? [];
    if (code) this.chip.report(code, line);
  }
}
