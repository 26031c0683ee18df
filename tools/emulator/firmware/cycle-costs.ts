/** The Cortex-M4's cycles for each instruction, with no flash wait states. */

export interface Instruction {
  readonly address: number;
  readonly mnemonic: string;
  readonly operands: string;
  /** The function that it is in. */
  readonly owner: string;
}

const isLoad = ({ mnemonic }: Instruction): boolean => mnemonic.startsWith("ldr");

/** A branch that is taken costs 2 more, which addon.c adds. */
export function cyclesOf(instruction: Instruction, previous?: Instruction): number {
  const { mnemonic, operands } = instruction;
  if (/^(push|pop|ldm|stm)/.test(mnemonic)) return 1 + operands.split("{")[1].split(",").length;
  if (/^(ldrd|strd)/.test(mnemonic)) return 3;
  // Neighbouring loads are pipelined.
  if (isLoad(instruction)) return previous && isLoad(previous) ? 1 : 2;
  // A division takes from 2 to 12.
  if (/^[su]div/.test(mnemonic)) return 6;
  if (/^tb[bh]/.test(mnemonic)) return 2;
  return 1;
}
