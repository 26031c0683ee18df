import type { Firmware } from "../firmware/firmware.js";
import { loadAddon, type Handle, type ReadPort, type WritePort } from "./addon.js";

export const CYCLES_PER_US = 64;

/** Unicorn knows no exception return, so a handler returns to this empty place in flash. */
export const HANDLER_RETURN = 0x7f000;

export enum Register {
  R0,
  R1,
  R2,
  R3,
  Sp,
  Lr,
  Pc,
  Primask,
  Basepri,
  Control,
}

/** Why a run ended. */
export enum Stop {
  Fault,
  TimeUp,
  SupervisorCall,
  HandlerReturned,
}

/** The numbers that both halves read and write without a call. */
enum Slot {
  Cycles,
  StopAt,
  StopReason,
  NextPc,
  HasRunData,
  Count,
}

/** Unicorn's UC_PROT values. */
export enum Access {
  ReadWrite = 3,
  ReadExecute = 5,
  All = 7,
}

/** Unicorn's UC_ERR_FETCH_PROT. */
const NOT_EXECUTABLE = 14;

/** A Cortex-M4 with no interrupts and no peripherals, which counts its cycles. */
export class Cpu {
  /** Where the next run starts. */
  pc = 0;
  /** For each halfword of the image: how often a block began there, and the cycles of those blocks. */
  readonly entries: Uint32Array;
  readonly profile: Float64Array;

  private readonly addon = loadAddon();
  private readonly slots = new Float64Array(Slot.Count);
  private readonly watched: Uint8Array;
  private readonly watchers = new Map<number, () => void>();
  private readonly regions: { start: number; bytes: Uint8Array; access: Access }[] = [];
  private openHandle?: Handle;

  constructor(private readonly firmware: Firmware) {
    const { costs } = firmware;
    this.entries = new Uint32Array(costs.length);
    this.profile = new Float64Array(costs.length);
    this.watched = new Uint8Array(costs.length);
    this.openHandle = this.addon.open(
      this.slots,
      costs,
      this.entries,
      this.profile,
      this.watched,
      (address) => this.watchers.get(address)?.(),
      HANDLER_RETURN,
    );
  }

  get cycles(): number {
    return this.slots[Slot.Cycles];
  }

  /** Counts cycles that no instruction accounts for. */
  spend(cycles: number): void {
    this.slots[Slot.Cycles] += cycles;
  }

  get(register: Register): number {
    return this.addon.getRegister(this.handle, register);
  }

  set(register: Register, value: number): void {
    this.addon.setRegister(this.handle, register, value);
  }

  saveRegisters(slot: number): void {
    this.addon.saveContext(this.handle, slot);
  }

  restoreRegisters(slot: number): void {
    this.addon.restoreContext(this.handle, slot);
  }

  mapMemory(start: number, bytes: Uint8Array, access: Access): void {
    this.regions.push({ start, bytes, access });
    this.addon.mapMemory(this.handle, start, bytes, access);
  }

  mapPort(start: number, length: number, read: ReadPort, write: WritePort): void {
    this.addon.mapPort(this.handle, start, length, read, write);
  }

  /** Calls `watcher` as a function is entered, at no cost in cycles. It may read the registers. */
  watch(address: number, watcher: () => void): void {
    this.watched[address / 2] = 1;
    this.watchers.set(address, watcher);
  }

  /** Call when memory has changed behind Unicorn's back: it keeps what it has translated. */
  forgetCode(start: number, length: number): void {
    if (this.slots[Slot.HasRunData]) this.addon.forgetCode(this.handle, start, start + length);
  }

  /** Ends the run that is under way, at its next branch. */
  stopSoon(): void {
    this.slots[Slot.StopAt] = 0;
  }

  /** Runs from `pc` for about that many cycles, or until something needs attention. */
  run(cycles: number): Stop {
    this.slots[Slot.StopAt] = this.cycles + cycles;
    let error = this.addon.run(this.handle, this.pc);
    if (error === NOT_EXECUTABLE && this.allowCodeAt(this.get(Register.Pc))) {
      error = this.addon.run(this.handle, this.get(Register.Pc));
    }
    const stop: Stop = this.slots[Slot.StopReason];
    if (error || stop === Stop.Fault) throw this.fault(error);
    this.pc = this.slots[Slot.NextPc];
    return stop;
  }

  close(): void {
    if (this.openHandle) this.addon.close(this.openHandle);
    this.openHandle = undefined;
  }

  private get handle(): Handle {
    if (!this.openHandle) throw new Error("The device is closed");
    return this.openHandle;
  }

  /** Executable RAM halves Unicorn's speed, so it waits until "jit" or `E.nativeCall` needs it. */
  private allowCodeAt(address: number): boolean {
    const region = this.regions.find(
      ({ start, bytes }) => address >= start && address < start + bytes.length,
    );
    if (region?.access !== Access.ReadWrite) return false;
    region.access = Access.All;
    this.addon.protect(this.handle, region.start, region.bytes.length, region.access);
    return true;
  }

  private fault(error: number): Error {
    const [pc, lr, sp] = [Register.Pc, Register.Lr, Register.Sp].map((name) => this.get(name));
    const place = (address: number): string =>
      `0x${address.toString(16)} (${this.firmware.functionAt(address)})`;
    return new Error(
      `The processor faulted at ${place(pc)}, called from ${place(lr)}, with SP at 0x${sp.toString(16)} and Unicorn's error ${error}`,
    );
  }
}
