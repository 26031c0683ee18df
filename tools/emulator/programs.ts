import { execFileSync } from "node:child_process";
import { UserError } from "../user-error.js";

const MAX_OUTPUT_BYTES = 100_000_000;

/** Runs a compiler or one of binutils, and gives what it prints. `packages` are Debian's. */
export function runProgram(program: string, args: readonly string[], packages: string): string {
  try {
    return execFileSync(program, args, {
      encoding: "utf8",
      maxBuffer: MAX_OUTPUT_BYTES,
      stdio: ["ignore", "pipe", "pipe"],
    });
  } catch (cause) {
    const { stderr, message } = cause as Error & { stderr?: string };
    throw new UserError(
      `The emulator needs ${packages}, and ${program} failed: ${(stderr || message).trim()}`,
      { cause },
    );
  }
}
