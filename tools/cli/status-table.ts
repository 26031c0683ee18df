import { explainFault, type TagStatus } from "../link/status.js";
import { table } from "./output.js";

export interface StatusRow extends Partial<TagStatus> {
  readonly tag: string;
  /** Why there is no status. */
  readonly error?: string;
}

function notesOn({ label, copy, waiting, held, fault, error }: StatusRow): string {
  const notes = [
    error,
    waiting && "a new label is waiting",
    held && `refresh held back: ${held}`,
    label && label !== "clear" && !copy && "holds no copy, so no daily refresh",
    fault && `last fault ${fault}: ${explainFault(fault)}`,
  ];
  return notes.filter(Boolean).join("; ");
}

export const statusTable = (rows: readonly StatusRow[]): string[] =>
  table([
    ["Tag", "Battery", "Temperature", "Label", "Notes"],
    ...rows.map((row) => [
      row.tag,
      row.battery ? `${row.battery.toFixed(2)} V` : "-",
      typeof row.temperature === "number" ? `${row.temperature} °C` : "-",
      row.label ?? (row.error ? "-" : "none"),
      notesOn(row),
    ]),
  ]);
