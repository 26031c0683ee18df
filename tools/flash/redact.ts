const WORD = /[\w+/=-]{8,}/g;
/** Shorter runs than this turn up in ordinary words. */
const RUN = 8;
const MOST_CHARACTERS = 160;

/** Makes a device's words fit to show: Espruino's errors quote the code and data at fault. */
export function redact(text: string, secrets: readonly string[]): string {
  const forms = secrets.flatMap((secret) => [secret, Buffer.from(secret).toString("base64")]);
  const isSecret = (word: string): boolean =>
    Array.from({ length: word.length - RUN + 1 }, (_, at) => word.slice(at, at + RUN)).some((run) =>
      forms.some((form) => form.includes(run)),
    );
  return text
    .replace(/[^ -~]/g, "")
    .replace(WORD, (word) => (isSecret(word) ? "[hidden]" : word))
    .slice(0, MOST_CHARACTERS);
}
