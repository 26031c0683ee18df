import { WORD_BYTES } from "../chip/memory.js";
import type { Gpiote } from "./gpiote.js";

export const PIN_COUNT = 32;

enum Register {
  Out = 0x504,
  SetOut = 0x508,
  ClearOut = 0x50c,
  In = 0x510,
  Directions = 0x514,
  FirstConfig = 0x700,
}

/** The fields of a pin's PIN_CNF. */
enum Config {
  Output = 1,
  InputDisconnected = 2,
  /** With only the lower of these two bits, it is pulled down. */
  PullUp = 0xc,
  Sense = 0x30000,
  SenseHigh = 0x20000,
}

/** Something on the board that is wired to pins. */
export interface Circuit {
  /** The level that it puts on a pin, if it drives that pin. */
  levelAt(pin: number): boolean | undefined;
  /** Follows any change to what the chip drives. */
  follow?(gpio: Gpio): void;
}

export class Gpio {
  private readonly configs = new Array<number>(PIN_COUNT).fill(Config.InputDisconnected);
  private latches = 0;
  private takenPins: readonly number[] = [];
  private isDetecting = false;

  constructor(
    private readonly gpiote: Gpiote,
    private readonly circuits: readonly Circuit[],
  ) {}

  read(offset: number): number {
    switch (offset) {
      case Register.Out:
        return this.latches;
      case Register.In:
        this.update();
        return this.bitsWhere((pin) => this.input(pin) === true);
      case Register.Directions:
        return this.bitsWhere((pin) => this.isOutput(pin));
    }
    return this.configs[(offset - Register.FirstConfig) / WORD_BYTES] ?? 0;
  }

  write(offset: number, value: number): void {
    const pin = (offset - Register.FirstConfig) / WORD_BYTES;
    if (offset === Register.Out) this.latches = value;
    else if (offset === Register.SetOut) this.latches |= value;
    else if (offset === Register.ClearOut) this.latches &= ~value;
    else if (pin in this.configs) this.configs[pin] = value;
    else throw new Error(`The GPIO register at 0x${offset.toString(16)} is not emulated`);
    this.update();
  }

  isOutput(pin: number): boolean {
    return (this.configs[pin] & Config.Output) !== 0;
  }

  isSensed(pin: number): boolean {
    return (this.configs[pin] & Config.Sense) !== 0;
  }

  /** What the chip puts on a pin, as an output or through a resistor. Nothing if it floats. */
  driven(pin: number): boolean | undefined {
    if (this.takenPins.includes(pin)) return false;
    if (this.isOutput(pin)) return ((this.latches >>> pin) & 1) === 1;
    const pull = this.configs[pin] & Config.PullUp;
    return pull ? pull === Config.PullUp : undefined;
  }

  /** The pins that the SPI has taken over. They rest low, whatever is written to them. */
  setTakenPins(pins: readonly number[]): void {
    this.takenPins = pins;
    this.update();
  }

  update(): void {
    for (const circuit of this.circuits) circuit.follow?.(this);
    this.sense();
  }

  /** Call when a circuit changes a level. All sensed pins share one signal, whose rise is the event. */
  sense(): void {
    const isDetecting = this.configs.some(
      (config, pin) =>
        this.isSensed(pin) && this.input(pin) === ((config & Config.Sense) === Config.SenseHigh),
    );
    const hasRisen = isDetecting && !this.isDetecting;
    this.isDetecting = isDetecting;
    if (hasRisen) this.gpiote.signalPort();
  }

  /** Such as `{ D16: "high", D19: "input, pulled up, watched" }`. Unused pins are left out. */
  describe(): Record<string, string> {
    const used = [...this.configs.keys()].filter(
      (pin) => this.configs[pin] !== Config.InputDisconnected,
    );
    return Object.fromEntries(used.map((pin) => [`D${pin}`, this.describePin(pin)]));
  }

  private describePin(pin: number): string {
    const level = this.driven(pin);
    if (this.isOutput(pin)) return level ? "high" : "low";
    const pull = level === undefined ? [] : [level ? "pulled up" : "pulled down"];
    return ["input", ...pull, ...(this.isSensed(pin) ? ["watched"] : [])].join(", ");
  }

  private input(pin: number): boolean | undefined {
    if (this.configs[pin] & Config.InputDisconnected) return undefined;
    if (this.isOutput(pin)) return this.driven(pin);
    const outside = this.circuits.map((circuit) => circuit.levelAt(pin));
    return outside.find((level) => level !== undefined) ?? this.driven(pin) ?? false;
  }

  private bitsWhere(isSet: (pin: number) => boolean): number {
    return this.configs.reduce((bits, _, pin) => (isSet(pin) ? bits | (1 << pin) : bits), 0);
  }
}
