import type { Measurement } from "../../emulator/index.js";
import type { LabelCost } from "./tag.js";

export type Costs = Pick<Measurement, "processorMs" | "tokens" | "stackBytes" | "leastFreeBlocks">;

export interface WorstLabel extends Costs {
  readonly afterwardsMs: number;
}

/** Each figure at its worst, whichever label that was for. Stack and heap count after the link too. */
export function worstOf(labels: readonly LabelCost[]): WorstLabel {
  const links = labels.map(({ link }) => link);
  const afterwards = labels.map((label) => label.afterwards);
  const both = [...links, ...afterwards];
  return {
    processorMs: Math.max(...links.map((each) => each.processorMs)),
    tokens: Math.max(...links.map((each) => each.tokens)),
    stackBytes: Math.max(...both.map((each) => each.stackBytes)),
    leastFreeBlocks: Math.min(...both.map((each) => each.leastFreeBlocks)),
    afterwardsMs: Math.max(...afterwards.map((each) => each.processorMs)),
  };
}
