import type { PanelWires } from "../board/panel-wires.js";
import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import { RAM_START } from "../chip/memory.js";
import type { Gpio } from "./gpio.js";
import { Peripheral } from "./peripheral.js";

enum Register {
  Start = 0x010,
  Stop = 0x014,
  Stopped = 0x104,
  ByteReady = 0x108,
  Ended = 0x118,
  SendEnded = 0x120,
  Enable = 0x500,
  ClockPin = 0x508,
  DataPin = 0x50c,
  ByteToSend = 0x51c,
  Frequency = 0x524,
  SendAddress = 0x544,
  SendLength = 0x548,
  Config = 0x554,
}

/** Values of Enable. Espruino sends a single byte by register, and more by DMA. */
enum Mode {
  Off = 0,
  ByRegister = 1,
  ByDma = 7,
}

/** Top bit first, and taken at the clock's rising edge: SPI modes 0 and 3. */
const PANEL_CONFIGS = [0b000, 0b110];
const HZ_PER_FREQUENCY_UNIT = 4e6 / 0x40000000;
const MAX_DMA_BYTES = 255;

/** SPI0 and SPIM0, which share their registers. Nothing is ever received. */
export class Spi extends Peripheral {
  constructor(
    core: Core,
    interrupts: Interrupts,
    private readonly gpio: Gpio,
    private readonly wires: PanelWires,
  ) {
    super(core, interrupts, Irq.Spi);
  }

  get isOn(): boolean {
    return this.get(Register.Enable) !== Mode.Off;
  }

  protected override written(offset: number, value: number): void {
    switch (offset) {
      case Register.Enable:
      case Register.ClockPin:
      case Register.DataPin:
        return this.gpio.setTakenPins(this.isOn ? this.pins : []);
      case Register.ByteToSend:
        this.send(Uint8Array.of(value), Mode.ByRegister);
        return this.signal(Register.ByteReady);
      case Register.Start:
        this.sendByDma();
        this.signal(Register.SendEnded);
        return this.signal(Register.Ended);
      case Register.Stop:
        return this.signal(Register.Stopped);
    }
  }

  private get pins(): [clock: number, data: number] {
    return [this.get(Register.ClockPin), this.get(Register.DataPin)];
  }

  private sendByDma(): void {
    const { memory } = this.core;
    const address = this.get(Register.SendAddress);
    if (address < RAM_START || address >= RAM_START + memory.ram.length) {
      return this.core.report("SPI_FROM_FLASH", "The SPI reads only RAM, and its data was not");
    }
    this.send(memory.copy(address, this.get(Register.SendLength) & MAX_DMA_BYTES), Mode.ByDma);
  }

  private send(bytes: Uint8Array, mode: Mode): void {
    const { time, counts } = this.core;
    if (this.get(Register.Enable) !== mode) {
      return this.core.report("SPI_NOT_SET_UP", "The SPI was used while it was switched off");
    }
    const hz = this.get(Register.Frequency) * HZ_PER_FREQUENCY_UNIT;
    if (this.wires.isSelected) this.sendToPanel(bytes, hz);
    const us = (bytes.length * 8e6) / hz;
    time.wait(us);
    counts.spiMs += us / 1000;
    counts.spiBytes += bytes.length;
  }

  private sendToPanel(bytes: Uint8Array, hz: number): void {
    const { sck, mosi } = this.wires.wiring;
    const [clock, data] = this.pins;
    if (clock !== sck || data !== mosi || !this.pins.every((pin) => this.gpio.isOutput(pin))) {
      this.core.report("SPI_PIN_LOST", `The SPI does not drive D${sck} and D${mosi}: set it up`);
    } else if (!PANEL_CONFIGS.includes(this.get(Register.Config))) {
      this.core.report("SPI_WRONG_MODE", "The panel takes SPI mode 0 or 3, top bit first");
    } else {
      this.wires.transfer(bytes, hz);
    }
  }
}
