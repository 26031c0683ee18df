interface Range {
  start: number;
  end: number;
}

/** Changes to a text, each placed by the positions of the original. */
export class Edits {
  private readonly openers: string[] = [];
  private readonly closers: string[] = [];
  private readonly characters: string[];

  constructor(text: string) {
    this.characters = text.split("");
  }

  /** Goes around any earlier wrapping of the same range, so wrap inner ranges first. */
  wrap(opener: string, { start, end }: Range, closer: string): void {
    this.openers[start] = opener + (this.openers[start] ?? "");
    this.closers[end] = (this.closers[end] ?? "") + closer;
  }

  replace({ start, end }: Range, text: string): void {
    this.characters.fill("", start, end);
    this.characters[start] = text;
  }

  toString(): string {
    const { openers, closers } = this;
    return [...this.characters, ""]
      .map((character, at) => (closers[at] ?? "") + (openers[at] ?? "") + character)
      .join("");
  }
}
