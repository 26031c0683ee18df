/** For the extras that `connect` applies to a panel. */
import type { Step, Wait } from "../bus/steps.js";
import type { Mode } from "../controllers/controller.js";
import { flatten, type StepEdit } from "../controllers/edits.js";
import type { Extra } from "../display/connect.js";
import { checkContract, CONTRACT } from "../module-contract.js";
import type { AnyPanel, Sequence } from "../panels/panel.js";

type AnySequences = ReturnType<AnyPanel["sequences"]>;

/** @internal A panel's `sequences`, with what they were made from if they are edited. */
interface EditedSequences {
  (): AnySequences;
  unedited?: AnyPanel["sequences"];
  stepEdits?: StepEdit[];
}

/** Marks a change to a panel with this release's contract, which `connect` checks. */
export function asExtra(change: Extra): Extra {
  change.contract = CONTRACT;
  return change;
}

/** The `connect` of release 0.1.0 checks no contract. Its panels are the ones with no palette. */
export function checkRelease(panel: AnyPanel): void {
  if (!panel.palette) checkContract(undefined);
}

/** A copy of an object with some members changed. */
export const changed = <Base extends object>(base: Base, changes: Partial<Base>): Base =>
  Object.assign({}, base, changes);

function runEdited(sequence: Sequence, edits: StepEdit[], mode: Mode, load: Step): Step {
  // `load` must not run yet, so something that no edit changes holds its place.
  const place: Wait = {};
  let steps = flatten(sequence(place));
  let edit: StepEdit;
  let index: number;
  for (edit of edits) {
    for (index = 0; index < steps.length; index++) steps[index] = edit(steps[index], mode);
    steps = flatten(steps);
  }
  return steps.map((step) => (step === place ? load : step));
}

function editedSequences(unedited: AnyPanel["sequences"], edits: StepEdit[]): AnySequences {
  const own = unedited();
  const edited = {} as AnySequences;
  for (const mode of Object.keys(own) as Mode[]) {
    edited[mode] = runEdited.bind(own, own[mode] as Sequence, edits, mode);
  }
  return edited;
}

/** Edits leave the modes as they are, so these tell a panel's modes with less stack. */
export const uneditedSequences = (panel: AnyPanel): AnyPanel["sequences"] =>
  (panel.sequences as EditedSequences).unedited || panel.sequences;

/**
 * A panel whose sequences go through each edit in turn. They join the edits that it has already:
 * wrapped around those, each extra would take more of the stack.
 */
export function withEdits(panel: AnyPanel, edits: StepEdit[]): AnyPanel {
  const unedited = uneditedSequences(panel);
  const stepEdits = ((panel.sequences as EditedSequences).stepEdits || []).concat(edits);
  const sequences: EditedSequences = editedSequences.bind(unedited, unedited, stepEdits);
  sequences.unedited = unedited;
  sequences.stepEdits = stepEdits;
  return changed(panel, { sequences });
}
