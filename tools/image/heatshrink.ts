/**
 * Heatshrink as Espruino builds it: an LZSS bit stream, most significant bit first, in which
 * `1` starts a literal byte and `0` starts a copy of earlier output (distance - 1, length - 1).
 */
const WINDOW_BITS = 8;
const LOOKAHEAD_BITS = 6;
const MAX_DISTANCE = 1 << WINDOW_BITS;
const MAX_LENGTH = 1 << LOOKAHEAD_BITS;
const LITERAL_BITS = 1 + 8;
const COPY_BITS = 1 + WINDOW_BITS + LOOKAHEAD_BITS;
const LITERAL_FLAG = 1 << 8;

/** The cheapest way on from each position: a length of 1 is a literal. */
interface Parse {
  lengths: Uint8Array;
  distances: Uint16Array;
  bits: number;
}

/**
 * Works backwards. Every copy costs the same, and a shorter tail never costs more than a longer
 * one, so only a literal and the longest copy need comparing.
 */
function parse(bytes: Uint8Array): Parse {
  const lengths = new Uint8Array(bytes.length);
  const distances = new Uint16Array(bytes.length);
  const tailBits = new Uint32Array(bytes.length + 1);
  const matchAtDistance = new Uint8Array(MAX_DISTANCE + 1);

  for (let at = bytes.length - 1; at >= 0; at--) {
    const byte = bytes[at];
    let longest = 1;
    for (let distance = Math.min(at, MAX_DISTANCE); distance > 0; distance--) {
      const length =
        bytes[at - distance] === byte ? Math.min(matchAtDistance[distance] + 1, MAX_LENGTH) : 0;
      matchAtDistance[distance] = length;
      if (length > longest) {
        longest = length;
        distances[at] = distance;
      }
    }
    const asLiteral = LITERAL_BITS + tailBits[at + 1];
    const asCopy = COPY_BITS + tailBits[at + longest];
    lengths[at] = asCopy < asLiteral ? longest : 1;
    tailBits[at] = Math.min(asCopy, asLiteral);
  }
  return { lengths, distances, bits: tailBits[0] };
}

/** The shortest stream that `require("heatshrink").decompress` turns back into `bytes`. */
export function compress(bytes: Uint8Array): Uint8Array {
  const { lengths, distances, bits } = parse(bytes);
  const packed = new Uint8Array(Math.ceil(bits / 8));
  let position = 0;
  const put = (value: number, width: number): void => {
    for (let bit = width - 1; bit >= 0; bit--, position++) {
      packed[position >> 3] |= ((value >> bit) & 1) << (7 - (position & 7));
    }
  };

  for (let at = 0; at < bytes.length; at += lengths[at]) {
    if (lengths[at] === 1) put(LITERAL_FLAG | bytes[at], LITERAL_BITS);
    else put(((distances[at] - 1) << LOOKAHEAD_BITS) | (lengths[at] - 1), COPY_BITS);
  }
  return packed;
}

/**
 * Compresses for as long as that leaves less than `share` of the bytes, up to `most` times.
 * A copy is at most 64 bytes,
 * so a blank stretch becomes a repeating pattern, which a further layer shrinks again.
 */
export function compressInLayers(
  bytes: Uint8Array,
  most: number,
  share = 1,
): { data: Uint8Array; layers: number } {
  let [data, layers] = [bytes, 0];
  for (; layers < most; layers++) {
    const again = compress(data);
    if (again.length >= share * data.length) break;
    data = again;
  }
  return { data, layers };
}

/** Like Espruino's, it ignores an unfinished last token and reads zeros before the start. */
export function decompress(packed: Uint8Array): Uint8Array {
  const bytes: number[] = [];
  let position = 0;
  const has = (width: number): boolean => position + width <= packed.length * 8;
  const take = (width: number): number => {
    let value = 0;
    for (const end = position + width; position < end; position++) {
      value = (value << 1) | ((packed[position >> 3] >> (7 - (position & 7))) & 1);
    }
    return value;
  };

  while (has(LITERAL_BITS)) {
    if (take(1) === 1) {
      bytes.push(take(8));
      continue;
    }
    if (!has(WINDOW_BITS + LOOKAHEAD_BITS)) break;
    const distance = take(WINDOW_BITS) + 1;
    for (let left = take(LOOKAHEAD_BITS) + 1; left > 0; left--) {
      bytes.push(distance > bytes.length ? 0 : bytes[bytes.length - distance]);
    }
  }
  return Uint8Array.from(bytes);
}
