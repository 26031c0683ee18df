/** What a tag did in some stretch of time, before any current is put on it. */
import type { Advertising } from "../simulator/chip/ble-stack.js";

export const DAY_SECONDS = 86_400;

export const NO_AMOUNTS = {
  boots: 0,
  labelsSent: 0,
  /** Labels that the tag could not show at once. */
  labelsHeld: 0,
  fullRefreshes: 0,
  partialRefreshes: 0,
  panelDrivingSeconds: 0,
  panelAwakeSeconds: 0,
  panelAsleepSeconds: 0,
  connections: 0,
  connectedSeconds: 0,
  /** Of JavaScript, and the part of them that kept a host waiting. */
  tokens: 0,
  connectedTokens: 0,
  /** The same as time, without the waits for SPI and flash. */
  processorSeconds: 0,
  connectedProcessorSeconds: 0,
  uartSeconds: 0,
  spiBytes: 0,
  /** Both include the stretch's share of a compaction of Storage. */
  flashBytesWritten: 0,
  flashBytesErased: 0,
};

export type Amounts = typeof NO_AMOUNTS;

export interface Spell extends Advertising {
  readonly seconds: number;
}

export interface Usage extends Readonly<Amounts> {
  /** One for each way in which it advertised. */
  readonly advertising: readonly Spell[];
}

/** The sum of several usages, each so many times over. */
export function sumOf(...terms: readonly (readonly [times: number, usage: Usage])[]): Usage {
  const amounts = { ...NO_AMOUNTS };
  const spells = new Map<string, Spell>();
  for (const [times, usage] of terms) {
    for (const name of Object.keys(amounts) as (keyof Amounts)[]) {
      amounts[name] += times * usage[name];
    }
    for (const spell of usage.advertising) {
      const key = [spell.intervalMs, spell.dBm, spell.bytes].join();
      const seconds = (spells.get(key)?.seconds ?? 0) + times * spell.seconds;
      if (seconds > 0) spells.set(key, { ...spell, seconds });
    }
  }
  return { ...amounts, advertising: [...spells.values()].sort((a, b) => b.seconds - a.seconds) };
}

/** All the time that the processor was out of deep sleep, by the virtual clock. */
export const radioSeconds = ({ advertising, connectedSeconds }: Usage): number =>
  advertising.reduce((sum, { seconds }) => sum + seconds, connectedSeconds);
