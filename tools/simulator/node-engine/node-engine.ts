import type { Board, Task } from "../board/board.js";
import { bytesToString } from "../board/values.js";
import { type Engine, type Memory, needsRealInterpreter } from "../device/engine.js";
import { GlobalGraphics } from "../graphics/global.js";
import { Allocator } from "./allocator.js";
import { Emitter } from "./emitter.js";
import { FlashTracker } from "./flash-tracker.js";
import { LANGUAGE } from "./language.js";
import { libraries } from "./libraries.js";
import { Marshal } from "./marshal.js";
import { promiseClass } from "./promise.js";
import { type Globals, Scope } from "./scope.js";
import { utilities } from "./utilities.js";

const BOOT_FILES = [".boot0", ".boot1", ".boot2", ".boot3", ".bootcde"];
const INIT = 'E.emit("init"); if (typeof onInit == "function") onInit();';

/** A stand-in for Espruino on the host's own JavaScript engine, in Node or in a web page. */
export class NodeEngine implements Engine {
  private readonly flash = new FlashTracker();
  private readonly marshal = new Marshal(this.flash);
  private readonly jobs: (() => void)[] = [];
  private readonly enqueue = (job: () => void): void => void this.jobs.push(job);
  private readonly process = new Emitter(this.enqueue);
  private readonly heap: Allocator;
  private readonly modules: Map<string, unknown>;
  private readonly globals: Globals;
  private readonly scope: Scope;

  constructor(
    private readonly board: Board,
    private readonly prelude: string,
  ) {
    this.heap = new Allocator(board);
    this.modules = libraries(board, this.marshal, this.flash, this.heap);
    this.globals = this.makeGlobals();
    this.scope = new Scope(this.globals);
  }

  async start(): Promise<void> {
    this.scope.run(this.prelude);
    for (const name of BOOT_FILES) {
      const code = this.board.storage.read(name);
      if (code) this.enqueue(() => this.scope.run(bytesToString(code)));
    }
    await this.execute({ kind: "code", code: INIT });
  }

  async execute(task: Task): Promise<void> {
    this.enqueue(() => this.perform(task));
    Allocator.current = this.heap;
    for (let job = this.jobs.shift(); job && !this.board.halted; job = this.jobs.shift()) {
      try {
        job();
      } catch (error) {
        this.reportUncaught(error);
      }
    }
    Allocator.current = undefined;
  }

  /** This engine reads the host's Storage itself. */
  async mirrorFile(): Promise<void> {}

  async memory(): Promise<Memory> {
    throw needsRealInterpreter("Measuring the heap");
  }

  resetPeak(): void {}

  async stop(): Promise<void> {
    this.jobs.length = 0;
  }

  private perform(task: Task): void {
    if (task.kind === "code") return this.scope.run(task.code);
    const args = task.args.map((value) => this.marshal.toDevice(value));
    if (task.kind === "event") {
      return (this.globals[task.target] as Emitter).emit(task.event, ...args);
    }
    const callback = this.marshal.callbacks.get(task.callback.id);
    if (task.last) task.callback.release();
    callback?.(...args);
  }

  private reportUncaught(error: unknown): void {
    for (const listener of Emitter.listeners(this.process, "uncaughtException")) {
      try {
        if (!this.board.halted) listener(error);
      } catch (second) {
        if (!this.board.halted) this.board.report("UNCAUGHT_ERROR", `Uncaught: ${String(second)}`);
      }
    }
  }

  private require(name: string): unknown {
    if (!this.modules.has(name)) {
      const code = this.board.storage.read(name);
      if (!code) throw new Error(`Module "${name}" not found`);
      this.modules.set(name, this.scope.runModule(bytesToString(code)));
    }
    return this.modules.get(name);
  }

  private makeGlobals(): Globals {
    const { board, marshal } = this;
    const make = (): Emitter => new Emitter(this.enqueue);
    const call = (path: string, args: ArrayLike<unknown>): unknown =>
      marshal.toDevice(
        board.call(
          path,
          Array.from(args, (value) => marshal.toHost(value)),
        ),
      );
    const memory = (): object => ({
      ...this.heap.memory(),
      ...(board.chip === "nrf52" && { flash_code_start: board.firmware.storageAddress }),
    });
    function SPI(): void {}

    const globals: Globals = Object.assign(Object.create(null), LANGUAGE, {
      ...Object.fromEntries(marshal.pins.map((pin, number) => [`D${number}`, pin])),
      $H: call,
      $S: { make },
      Pin: marshal.Pin,
      SPI,
      SPI1: Object.create(SPI.prototype),
      SPI2: Object.create(SPI.prototype),
      Graphics: GlobalGraphics,
      Promise: promiseClass(this.enqueue),
      Date: class extends Date {
        constructor(...args: unknown[]) {
          super(...((args.length > 0 ? args : [call("Date.now", [])]) as [number]));
        }
      },
      E: Object.assign(make(), utilities(marshal, this.flash, this.heap)),
      process: Object.assign(this.process, { memory }),
      console: {},
      require: (name: string) => this.require(name),
      Modules: {
        addCached: (name: string, code: string) =>
          void this.modules.set(name, this.scope.runModule(code)),
        removeCached: (name: string) => void this.modules.delete(name),
      },
    });
    return Object.assign(globals, { global: globals, globalThis: globals });
  }
}
