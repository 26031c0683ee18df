import type { Chip } from "./chip/chip.js";
import type { Counts } from "./chip/core.js";
import { CYCLES_PER_US } from "./cpu/cpu.js";
import { errorFlagsIn, type ErrorFlag, type Heap } from "./espruino/heap.js";

interface Totals extends Counts {
  elapsedMs: number;
  /** At 64 MHz. It leaves out `spiMs` and `flashMs`. */
  processorMs: number;
  /** What the interpreter's lexer has read, skipped code too. */
  tokens: number;
  /** Of functions written in JavaScript, unless their body is empty. */
  calls: number;
  garbageCollections: number;
}

export interface HotFunction {
  readonly name: string;
  /** In the function itself, without what it calls. */
  readonly ms: number;
}

export interface Measurement extends Readonly<Totals> {
  /** The C stack at its deepest. */
  readonly stackBytes: number;
  /** From samples, and with garbage counted as used. */
  readonly leastFreeBlocks: number;
  /** Those that were set in this time. */
  readonly errorFlags: readonly ErrorFlag[];
  /** The firmware's C functions, the dearest first. */
  readonly profile: readonly HotFunction[];
}

const toMs = (cycles: number): number => cycles / CYCLES_PER_US / 1000;

/** Measures from when it is made until `stop`. A chip has room for one at a time. */
export class Meter {
  private readonly before: Totals;
  private readonly flagsAddress: number;
  private readonly flagsBefore: number;
  private flags = 0;
  private leastFreeBlocks: number;
  private result?: Measurement;

  constructor(
    private readonly chip: Chip,
    private readonly heap: Heap,
  ) {
    if (chip.samplers.size) throw new Error("A measurement is already under way");
    this.before = this.totals();
    this.leastFreeBlocks = heap.totalBlocks;
    this.flagsAddress = chip.firmware.addressOf("jsErrorFlags");
    this.flagsBefore = chip.memory.read8(this.flagsAddress);
    chip.memory.write8(this.flagsAddress, 0);
    chip.cpu.profile.fill(0);
    chip.stack.forgetDepth();
    chip.samplers.add(this.sample);
  }

  /** Called again, it gives the same. */
  stop(): Measurement {
    return (this.result ??= this.finish());
  }

  private finish(): Measurement {
    const { memory, samplers, stack } = this.chip;
    this.sample();
    samplers.delete(this.sample);
    memory.write8(this.flagsAddress, memory.read8(this.flagsAddress) | this.flagsBefore);
    const totals = this.totals();
    for (const name of Object.keys(totals) as (keyof Totals)[]) totals[name] -= this.before[name];
    return {
      ...totals,
      stackBytes: stack.depth,
      leastFreeBlocks: this.leastFreeBlocks,
      errorFlags: errorFlagsIn(this.flags),
      profile: this.profile(),
    };
  }

  private readonly sample = (): void => {
    if (!this.heap.isSteady) return;
    this.flags |= this.chip.memory.read8(this.flagsAddress);
    // The list is empty at boot too, before the heap is set up.
    this.leastFreeBlocks = Math.min(this.leastFreeBlocks, this.heap.freeBlocks || Infinity);
  };

  private totals(): Totals {
    const { cpu, firmware, time, counts } = this.chip;
    const entriesAt = (address: number): number => cpu.entries[address / 2];
    return {
      ...counts,
      elapsedMs: time.nowUs / 1000,
      processorMs: toMs(cpu.cycles),
      tokens: entriesAt(firmware.addressOf("jslGetNextToken")),
      calls: entriesAt(firmware.functionBodyStart),
      garbageCollections: entriesAt(firmware.addressOf("jsvGarbageCollect")),
    };
  }

  private profile(): HotFunction[] {
    const { cpu, firmware } = this.chip;
    const cyclesIn = new Map<string, number>();
    cpu.profile.forEach((cycles, halfword) => {
      if (!cycles) return;
      const name = firmware.functionAt(2 * halfword);
      cyclesIn.set(name, (cyclesIn.get(name) ?? 0) + cycles);
    });
    return [...cyclesIn]
      .map(([name, cycles]) => ({ name, ms: toMs(cycles) }))
      .sort((one, other) => other.ms - one.ms);
  }
}

/** Two lines: the main figures, and the dearest C functions. */
export function describeMeasurement(measured: Measurement, functions = 8): string {
  const { processorMs, errorFlags, profile } = measured;
  const figures = [
    `${processorMs.toFixed(1)} ms`,
    `${measured.tokens} tokens`,
    `${measured.calls} calls`,
    `stack ${measured.stackBytes} B`,
    `least free ${measured.leastFreeBlocks}`,
    `${measured.garbageCollections} collections`,
    `SPI ${measured.spiBytes} B`,
    `flash ${measured.flashWords} words and ${measured.flashPages} pages`,
    ...errorFlags,
  ];
  const dearest = profile
    .slice(0, functions)
    .map(({ name, ms }) => `${name} ${Math.round((100 * ms) / processorMs)}%`);
  return `${figures.join(", ")}\n  ${dearest.join(", ")}`;
}
