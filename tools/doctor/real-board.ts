/** Examines a board through its console, and hands it back to the program that it ran. */
import { setTimeout as sleep } from "node:timers/promises";
import { type BoardConsole, withConsole } from "../flash/console.js";
import type { Repl } from "../flash/repl.js";
import { INSTALLED_ID } from "../tags/install.js";
import { type Diagnosis, type Examination, examine } from "./examine.js";

export interface BoardDiagnosis extends Diagnosis {
  /** Whether the board has a tag's settings in its Storage. */
  readonly isTag: boolean;
  /** False if the board did not confirm that it was starting its saved program. */
  readonly restarted: boolean;
}

/** If the link drops, the board goes back by itself. That also closes a tag's console again. */
const COME_BACK_MS = 6 * 60_000;

export function examineBoard(job: Examination & BoardConsole): Promise<BoardDiagnosis> {
  return withConsole({ ...job, retry: "run the doctor again" }, async (repl) => {
    const isTag = await repl.evaluate<boolean>(`!!(${INSTALLED_ID})`);
    await repl.reset();
    let diagnosis: Diagnosis;
    try {
      // Code in .bootrst or .boot0 runs even after a reset, and must keep off the pins.
      await repl.evaluate(`(clearInterval(),clearWatch(),setTimeout("load()",${COME_BACK_MS}))`);
      const board = {
        evaluate: <Value>(expression: string) => repl.evaluate<Value>(expression),
        error: (text: string) => repl.error(text),
        pause: (ms: number) => sleep(ms),
      };
      diagnosis = await examine(board, job);
    } catch (error) {
      if (await repl.wake(2)) await restart(repl);
      throw error;
    }
    return { ...diagnosis, isTag, restarted: await restart(repl) };
  });
}

const restart = (repl: Repl): Promise<boolean> =>
  repl.load().then(
    () => true,
    () => false,
  );
