import type { SimulatedPanel, Wiring } from "../../simulator/index.js";
import type { Timeline } from "../chip/timeline.js";
import type { Circuit, Gpio } from "../peripherals/gpio.js";

/** The panel's inputs, and where each rests while its pin floats. */
const LINES = [
  { role: "power", input: "power", resting: false },
  { role: "cs", input: "cs", resting: true },
  { role: "dc", input: "dc", resting: false },
  { role: "rst", input: "rst", resting: true },
  { role: "mosi", input: "sda", resting: false },
  { role: "sck", input: "sck", resting: false },
] as const;

/** The wires between the chip's pins and a panel. */
export class PanelWires implements Circuit {
  readonly disconnect: () => void;
  private readonly levels = new Map<keyof Wiring, boolean>();

  constructor(
    private readonly panel: SimulatedPanel,
    readonly wiring: Wiring,
    private readonly time: Timeline,
    onBusyChange: () => void,
  ) {
    this.disconnect = panel.onBusyChange(onBusyChange);
  }

  get isSelected(): boolean {
    return this.levels.get("cs") === false;
  }

  levelAt(pin: number): boolean | undefined {
    const { panel, wiring } = this;
    if (pin === wiring.mosi) return panel.readPin("sda");
    return pin === wiring.busy && !panel.busyFloats ? panel.readPin("busy") : undefined;
  }

  follow(gpio: Gpio): void {
    this.time.updatePanel();
    for (const { role, input, resting } of LINES) {
      const pin = this.wiring[role];
      if (pin === undefined) continue;
      const level = gpio.driven(pin) ?? resting;
      if (level === this.levels.get(role)) continue;
      this.levels.set(role, level);
      this.panel.setPin(input, level);
    }
  }

  transfer(bytes: Uint8Array, hz: number): void {
    this.time.updatePanel();
    this.panel.transfer(bytes, hz);
  }

  /** A panel with a power pin stays off until the firmware switches it on. */
  cutPower(): void {
    this.time.updatePanel();
    this.panel.setPin("power", false);
    this.levels.delete("power");
    if (this.wiring.power === undefined) this.panel.setPin("power", true);
  }
}
