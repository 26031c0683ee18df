import type { Timeline } from "../chip/timeline.js";
import type { Circuit, Gpio } from "../peripherals/gpio.js";
import type { Uart } from "../peripherals/uart.js";

/** The MDBT42Q's console pins, named from the chip's side. */
export const RX_PIN = 8;
export const TX_PIN = 6;

/** 9,600 baud, with a start bit and a stop bit. */
const FRAME_BITS = 10;
export const BYTE_US = 1042;

/** A USB serial adapter on the console's pins. Espruino starts its UART if one is there at boot. */
export class SerialAdapter implements Circuit {
  isPlugged = false;
  private readonly listeners = new Set<(byte: number) => void>();
  private readonly queue: number[] = [];
  private level = true;

  constructor(
    private readonly time: Timeline,
    private readonly chip: () => { readonly gpio: Gpio; readonly uart: Uart },
  ) {}

  get isSending(): boolean {
    return this.queue.length > 0;
  }

  plug(): void {
    this.isPlugged = true;
    this.chip().gpio.sense();
  }

  unplug(): void {
    this.isPlugged = false;
    this.chip().gpio.sense();
  }

  /** Queues bytes, which go out as time passes. A string holds one byte in each character. */
  send(data: Uint8Array | string): void {
    const wasSending = this.isSending;
    for (const byte of typeof data === "string" ? Buffer.from(data, "latin1") : data) {
      this.queue.push(byte);
    }
    if (!wasSending) this.sendNext();
  }

  /** Hears each byte that the chip sends. Returns a function that stops the listening. */
  onByte(listener: (byte: number) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** For the UART. */
  hear(pin: number, byte: number): void {
    if (this.isPlugged && pin === TX_PIN) this.listeners.forEach((listener) => listener(byte));
  }

  levelAt(pin: number): boolean | undefined {
    return this.isPlugged && pin === RX_PIN ? this.level : undefined;
  }

  /** A byte arrives only if the UART listens from its start to its end. */
  private sendNext(): void {
    const byte = this.queue.at(0);
    if (byte === undefined) return;
    const { uart, gpio } = this.chip();
    const isHeard = (): boolean =>
      this.isPlugged && uart === this.chip().uart && uart.listensTo(RX_PIN);
    const wasHeard = isHeard();
    // Edges are slow to emulate, and a UART alone has no need of them.
    if (!wasHeard || gpio.isSensed(RX_PIN)) this.makeEdges(byte);
    this.time.outsideAfter(BYTE_US, () => {
      if (wasHeard && isHeard()) uart.receive(byte);
      this.queue.shift();
      this.sendNext();
    });
  }

  private makeEdges(byte: number): void {
    const frame = (1 << (FRAME_BITS - 1)) | (byte << 1);
    for (let bit = 0; bit < FRAME_BITS; bit++) {
      this.time.outsideAfter((bit * BYTE_US) / FRAME_BITS, () => {
        this.level = ((frame >> bit) & 1) === 1;
        this.chip().gpio.sense();
      });
    }
  }
}
