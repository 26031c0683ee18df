import type { Bytes, Require } from "../../espruino.js";

declare const require: Require;

const enum Hmac {
  BlockBytes = 64,
  InnerPad = 0x36,
  OuterPad = 0x5c,
}

const sha256 = require("crypto").SHA256;

function padded(key: Uint8Array, pad: Hmac): Uint8Array {
  const block = new Uint8Array(Hmac.BlockBytes).fill(pad);
  key.forEach((byte, index) => (block[index] ^= byte));
  return block;
}

/** HMAC-SHA256, by RFC 2104. The key is padded once, so each message costs only native calls. */
export function hmacWith(key: Bytes): (message: Bytes) => ArrayBuffer {
  let bytes = E.toUint8Array(key);
  if (bytes.length > Hmac.BlockBytes) bytes = E.toUint8Array(sha256(bytes));
  const inner = padded(bytes, Hmac.InnerPad);
  const outer = padded(bytes, Hmac.OuterPad);
  return (message) => sha256(E.toString(outer, sha256(E.toString(inner, message))));
}
