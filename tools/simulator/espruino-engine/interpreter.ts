import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { constants, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { UserError } from "../../user-error.js";
import { filesIn, footprint, layOut, type StoredFile } from "../board/storage-layout.js";
import { TO_DEVICE, TO_HOST } from "./shim.js";
import type { Message, MessageReader } from "./wire.js";

const FLASH_FILE = "espruino.flash";
const FLASH_BYTES = 256 * 1024;
/** Real time. It only ends code that loops for ever without touching the hardware. */
const SILENCE_LIMIT_MS = 120_000;
const CONSOLE_TAIL = 600;

const running = new Set<Interpreter>();
process.on("exit", () => running.forEach((interpreter) => interpreter.kill()));

/** The Linux build keeps Storage in a file, laid out as on a board. */
function flashImage(files: StoredFile[]): Uint8Array {
  let end = 0;
  const excess = files.find(({ data }) => (end += footprint(data.length)) > FLASH_BYTES);
  if (excess) {
    throw new UserError(`${excess.name} does not fit in the Linux interpreter's 256 KB of Storage`);
  }
  return layOut(files, FLASH_BYTES);
}

/** The interpreter's process, in a temporary folder of its own, with a FIFO each way. */
export class Interpreter {
  private readonly folder: string;
  private readonly child: ChildProcess;
  private readonly fromDevice: Socket;
  private readonly toDevice: Socket;
  private readonly ended: Promise<void>;
  private console = "";
  private failure?: Error;
  private wake = (): void => {};

  constructor(
    files: StoredFile[],
    private readonly reader: MessageReader,
  ) {
    const command = process.env.ESPRUINO;
    if (!command) throw new UserError("Set ESPRUINO to the path of Espruino's Linux build");
    const flash = flashImage(files);
    this.folder = mkdtempSync(join(tmpdir(), "inktag-"));
    writeFileSync(join(this.folder, FLASH_FILE), flash);
    execFileSync("mkfifo", [TO_HOST, TO_DEVICE], { cwd: this.folder });
    this.fromDevice = this.openFifo(TO_HOST, true);
    this.toDevice = this.openFifo(TO_DEVICE, false);
    this.fromDevice.on("data", (chunk: Buffer) => {
      reader.push(chunk);
      this.wake();
    });

    // Standard input stays open, as the interpreter fills its heap with junk once that ends.
    const path = command.includes(sep) ? resolve(command) : command;
    this.child = spawn(path, ["-e", "0"], { cwd: this.folder });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.on("data", (text) => (this.console = (this.console + text).slice(-CONSOLE_TAIL)));
    }
    this.child.on("error", ({ message }) => {
      this.fail(new UserError(`ESPRUINO is ${command}, which does not start: ${message}`));
    });
    this.ended = new Promise((done) => {
      this.child.on("close", () => {
        const cause = /\bMEMORY\b/.test(this.console) ? "ran out of memory" : "stopped";
        this.fail(new Error(`The interpreter ${cause}. Its console ends:\n${this.console}`));
        done();
      });
    });
    running.add(this);
    this.keepHostAlive(false);
  }

  send(frame: Buffer): void {
    if (!this.failure) this.toDevice.write(frame);
  }

  /** Changes the data of files where they lie. The interpreter opens its flash for every read. */
  overwrite(files: readonly StoredFile[]): void {
    const path = join(this.folder, FLASH_FILE);
    const flash = readFileSync(path);
    for (const { name, data } of filesIn(flash)) {
      const source = files.find((file) => file.name === name && file.data.length === data.length);
      if (name && source) data.set(source.data);
    }
    writeFileSync(path, flash, { flag: "r+" });
  }

  async receive(): Promise<Message> {
    const watchdog = setTimeout(() => {
      this.fail(new Error(`The interpreter was silent for ${SILENCE_LIMIT_MS / 1000} s`));
    }, SILENCE_LIMIT_MS);
    try {
      for (;;) {
        if (this.failure) throw this.failure;
        const message = this.reader.take();
        if (message) return message;
        await new Promise<void>((wake) => (this.wake = wake));
      }
    } finally {
      clearTimeout(watchdog);
    }
  }

  async stop(): Promise<void> {
    this.keepHostAlive(true);
    this.fail(new Error("The device is closed"));
    await this.ended;
  }

  kill(): void {
    if (!running.delete(this)) return;
    this.child.kill("SIGKILL");
    this.fromDevice.destroy();
    this.toDevice.destroy();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.kill();
    this.wake();
  }

  /** Opened both ways, so that neither end waits for the other. */
  private openFifo(name: string, readable: boolean): Socket {
    const fd = openSync(join(this.folder, name), constants.O_RDWR | constants.O_NONBLOCK);
    return new Socket({ fd, readable, writable: !readable }).unref();
  }

  /** A device that was never closed must not stop the host from exiting. */
  private keepHostAlive(keep: boolean): void {
    const pipes = this.child.stdio.filter((pipe) => pipe instanceof Socket);
    for (const handle of [this.child, ...pipes]) {
      if (keep) handle.ref();
      else handle.unref();
    }
  }
}
