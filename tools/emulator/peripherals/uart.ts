import { BYTE_US, type SerialAdapter } from "../board/serial-adapter.js";
import type { Core } from "../chip/core.js";
import { Irq, type Interrupts } from "../chip/interrupts.js";
import { Peripheral } from "./peripheral.js";

enum Register {
  StartReceiving = 0x000,
  StopReceiving = 0x004,
  Received = 0x108,
  Sent = 0x11c,
  ReceiverStopped = 0x144,
  Enable = 0x500,
  SendPin = 0x50c,
  ReceivePin = 0x514,
  ReceivedByte = 0x518,
  ByteToSend = 0x51c,
}

const ENABLED = 4;
const FIFO_BYTES = 6;
const STOP_US = 1000;

/** UART0, without DMA. It runs at the adapter's rate, whatever it is set to. */
export class Uart extends Peripheral {
  private isReceiving = false;
  private bytesInFlight = 0;
  private readonly fifo: number[] = [];

  constructor(
    core: Core,
    interrupts: Interrupts,
    private readonly adapter: SerialAdapter,
  ) {
    super(core, interrupts, Irq.Uart);
  }

  get isOn(): boolean {
    return this.get(Register.Enable) === ENABLED;
  }

  get isSending(): boolean {
    return this.bytesInFlight > 0;
  }

  listensTo(pin: number): boolean {
    return this.isOn && this.isReceiving && this.get(Register.ReceivePin) === pin;
  }

  receive(byte: number): void {
    if (this.fifo.length >= FIFO_BYTES) {
      this.core.report("UART_OVERRUN", "A byte came while the UART's queue was full", "warning");
    } else if (this.fifo.push(byte) === 1) {
      this.signal(Register.Received);
    }
  }

  override read(offset: number): number {
    if (offset !== Register.ReceivedByte) return super.read(offset);
    const byte = this.fifo.shift() ?? 0;
    if (this.fifo.length) this.signal(Register.Received);
    return byte;
  }

  protected override written(offset: number, value: number): void {
    switch (offset) {
      case Register.StartReceiving:
        this.isReceiving = true;
        return;
      case Register.StopReceiving:
        this.isReceiving = false;
        this.core.time.after(STOP_US, () => this.signal(Register.ReceiverStopped));
        return;
      case Register.Enable:
        if (!this.isOn) this.fifo.length = 0;
        return;
      case Register.ByteToSend:
        return this.send(value & 0xff);
    }
  }

  private send(byte: number): void {
    this.bytesInFlight++;
    this.core.time.after(BYTE_US, () => {
      this.bytesInFlight--;
      if (this.isOn) this.adapter.hear(this.get(Register.SendPin), byte);
      this.signal(Register.Sent);
    });
  }
}
