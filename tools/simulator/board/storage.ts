import {
  endOf,
  ERASED,
  fileAt,
  filesIn,
  footprint,
  HEADER_BYTES,
  headerOf,
  isErased,
  layOut,
  NAME_BYTES,
  PAGE_BYTES,
  type PlacedFile,
  type StoredFile,
  WORD_BYTES,
} from "./storage-layout.js";

/** The parts of a write that change more than the file's own data. */
export interface WriteSteps {
  /** Whether it was done. */
  compact(): boolean;
  writeHeader(at: number, header: Uint8Array): void;
}

export interface WriteOptions {
  offset?: number;
  /** Of the whole file, if more will follow. */
  size?: number;
  /** Where the power fails, in bytes of data. */
  stopAfter?: number;
  steps?: WriteSteps;
}

/** Espruino's Storage: a log of files in flash, where each byte can be written once. */
export class Storage {
  readonly flash: Uint8Array;
  /** What the headers say, until the flash next changes. */
  private found?: PlacedFile[];

  constructor(
    readonly totalBytes: number,
    files: readonly StoredFile[] = [],
  ) {
    this.flash = layOut(files, totalBytes);
  }

  /** In the order that they lie in flash, erased ones too. */
  get files(): readonly PlacedFile[] {
    return (this.found ??= filesIn(this.flash));
  }

  list(): string[] {
    return this.files.map((file) => file.name).filter((name) => name !== "");
  }

  read(name: string): Uint8Array | undefined {
    return this.find(name)?.data;
  }

  stats(): Record<
    `${"total" | "free" | "file" | "trash"}Bytes` | `${"file" | "trash"}Count`,
    number
  > {
    const live = this.files.filter((file) => file.name !== "");
    const trash = this.files.filter((file) => file.name === "");
    const [fileBytes, trashBytes] = [live, trash].map((files) =>
      files.reduce((sum, file) => sum + footprint(file.data.length), 0),
    );
    return {
      totalBytes: this.totalBytes,
      freeBytes: this.totalBytes - this.end,
      fileBytes,
      fileCount: live.length,
      trashBytes,
      trashCount: trash.length,
    };
  }

  /** A write at offset 0 starts a file of `size` bytes; later writes fill it in. */
  write(name: string, bytes: Uint8Array, options: WriteOptions = {}): void {
    const { offset = 0, size = 0, stopAfter, steps } = options;
    const fileSize = size || bytes.length;
    if (fileSize === 0) throw new Error("Can't create zero length file");
    let file = this.find(name);
    if (offset === 0) {
      const old = file?.data.length === fileSize ? file.data : undefined;
      if (old?.length === bytes.length && old.every((byte, at) => byte === bytes[at])) return;
      if (!old || !isErased(old)) {
        // The old file goes first, so it is lost even if the new one does not fit.
        this.erase(name);
        file = this.create(name, fileSize, steps);
      }
    }
    if (!file) throw new Error("Unable to find or create file");
    if (offset + bytes.length > file.data.length) throw new Error("Too much data for file size");
    if (!isErased(file.data.subarray(offset, offset + bytes.length))) {
      throw new Error("File already written with different data");
    }
    this.program(file.at + HEADER_BYTES + offset, bytes.subarray(0, stopAfter));
  }

  /** Zeroes the first word of the name. */
  erase(name: string): void {
    const file = this.find(name);
    if (file) this.program(file.at + WORD_BYTES, new Uint8Array(WORD_BYTES));
  }

  compact(): void {
    const live = this.files.filter((file) => file.name !== "");
    this.flash.set(layOut(live, this.totalBytes));
    this.found = undefined;
  }

  /** Writing flash only clears bits. */
  program(at: number, bytes: Uint8Array): void {
    bytes.forEach((byte, index) => (this.flash[at + index] &= byte));
    this.found = undefined;
  }

  erasePage(start: number, stopAfter = PAGE_BYTES): void {
    this.flash.fill(ERASED, start, start + Math.min(stopAfter, PAGE_BYTES));
    this.found = undefined;
  }

  eraseAll(): void {
    this.flash.fill(ERASED);
    this.found = undefined;
  }

  private get end(): number {
    const last = this.files.at(-1);
    return last ? endOf(last) : 0;
  }

  private find(name: string): PlacedFile | undefined {
    return name ? this.files.find((file) => file.name === name.slice(0, NAME_BYTES)) : undefined;
  }

  private create(name: string, size: number, steps?: WriteSteps): PlacedFile | undefined {
    const { freeBytes } = this.stats();
    if (footprint(size) > freeBytes) {
      // Espruino leaves the headers out when it judges whether compacting would help.
      const trash = this.files.reduce((sum, file) => sum + (file.name ? 0 : file.data.length), 0);
      if (footprint(size) >= freeBytes + trash) return undefined;
      if (!steps) this.compact();
      else if (!steps.compact()) return undefined;
    }
    const [at, header] = [this.end, headerOf(name, size)];
    if (steps) steps.writeHeader(at, header);
    else this.program(at, header);
    return fileAt(this.flash, at);
  }
}
