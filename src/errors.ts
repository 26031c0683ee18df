export type ErrorCode =
  | "BAD_OPTION"
  | "BAD_IMAGE"
  /** BUSY did not end in time. */
  | "BUSY_TIMEOUT"
  /** BUSY never moved, or a read gave no answer. */
  | "NO_RESPONSE"
  | "OLD_FIRMWARE"
  | "NO_GRAPHICS"
  /** A panel's module and InktagExtras are of releases that do not fit together. */
  | "MODULE_MISMATCH";

export interface InktagError extends Error {
  code: ErrorCode;
}

/** Espruino cannot subclass `Error`, so the code is a plain property. */
export function inktagError(code: ErrorCode, message: string): InktagError {
  const error = new Error(message) as InktagError;
  error.code = code;
  return error;
}

export function checkOption(valid: unknown, name: string, value: unknown, wanted: string): void {
  if (!valid) throw inktagError("BAD_OPTION", `${name} is ${value}: use ${wanted}`);
}
