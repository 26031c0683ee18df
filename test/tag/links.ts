/** Links that misbehave. */
import { LinkLost, type Link } from "../../tools/link/link.js";
import { randomNumbers } from "../support/pictures.js";

/** Calls `before` with each packet, either way. If that gives false, the packet is lost and the link drops. */
export function watched(
  link: Link,
  before: (packet: Uint8Array, isWrite: boolean) => unknown,
): Link {
  const pass = async (packet: Uint8Array, isWrite: boolean) => {
    if ((await before(packet, isWrite)) !== false) return;
    await link.close();
    throw new LinkLost("The test cut the link.");
  };
  return {
    ...link,
    async write(packet) {
      await pass(packet, true);
      await link.write(packet);
    },
    async read(withinMs) {
      const packet = await link.read(withinMs);
      if (packet) await pass(packet, false);
      return packet;
    },
  };
}

/** Drops, repeats, delays or damages each packet, each with the given chance in a thousand. */
export function unreliable(
  link: Link,
  random: ReturnType<typeof randomNumbers>,
  chance: number,
): Link {
  const mangler = () => {
    let delayed: Uint8Array[] = [];
    return (packet: Uint8Array): Uint8Array[] => {
      const [late, fate] = [delayed, Math.floor(random(1000) / chance)];
      const damaged = packet.slice();
      damaged[random(packet.length)] ^= 1 << random(8);
      delayed = fate === 2 ? [packet] : [];
      return [...([[], [packet, packet], [], [damaged]][fate] ?? [packet]), ...late];
    };
  };
  const [up, down] = [mangler(), mangler()];
  const heard: Uint8Array[] = [];
  return {
    ...link,
    async write(packet) {
      for (const each of up(packet)) await link.write(each);
    },
    async read(withinMs) {
      while (!heard.length) {
        const packet = await link.read(withinMs);
        if (!packet) break;
        heard.push(...down(packet));
      }
      return heard.shift();
    },
  };
}
