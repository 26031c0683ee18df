import type { Wiring } from "../bus/bus.js";

declare const global: { Graphics?: typeof Graphics };

const WORD_BITS = 9;
/** A multiple of 8, so that each chunk's words fill whole bytes and the next carries straight on. */
const CHUNK_BYTES = 256;

function packInLoop(isData: number, bytes: Uint8Array): Uint8Array {
  const packed = new Uint8Array(Math.ceil((bytes.length * WORD_BITS) / 8));
  for (let index = 0; index < bytes.length; index++) {
    const at = (index * WORD_BITS) >> 3;
    const aligned = ((isData << 8) | bytes[index]) << (7 - (index & 7));
    packed[at] |= aligned >> 8;
    packed[at + 1] = aligned;
  }
  return packed;
}

/**
 * Options for a panel whose BS1 pin is high: D/C goes first in each 9-bit word and needs no pin.
 * The controller drops the spare bits after the last word when CS# rises.
 */
export function threeWire<Options extends Omit<Wiring, "dc">>(options: Options): Options & Wiring {
  const transmit = (isData: number, bytes: Uint8Array): void => {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      const chunk = bytes.subarray(start, Math.min(start + CHUNK_BYTES, bytes.length));
      let packed: Uint8Array;
      if (global.Graphics) {
        // A Graphics does not pad its rows, so one that is 9 pixels wide packs the words natively.
        // This runs at the deepest point of an update, where a further call would not fit the stack.
        const words = global.Graphics.createArrayBuffer(WORD_BITS, chunk.length, 1);
        if (isData) words.fillRect(0, 0, 0, chunk.length - 1);
        words.drawImage({ width: 8, height: chunk.length, buffer: chunk }, 1, 0);
        packed = new Uint8Array(words.buffer);
      } else packed = packInLoop(isData, chunk);
      options.spi.write(packed);
    }
  };
  return Object.assign({}, options, { transmit }) as Options & Wiring;
}
