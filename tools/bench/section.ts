/** A figure, or the reason that it could not be measured. */
export type Figure = number | { readonly notMeasured: string };

export interface Budget {
  readonly kind: "at most" | "at least";
  readonly limit: number;
}

export interface Cell {
  readonly figure: Figure;
  readonly budget?: Budget;
}

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly Cell[] }[];
}

/** One part of the benchmark, which `npm run bench -- NAME` runs alone. */
export interface Section {
  readonly name: string;
  measure(): AsyncIterable<Table>;
}

export const atMost = (limit: number): Budget => ({ kind: "at most", limit });
export const atLeast = (limit: number): Budget => ({ kind: "at least", limit });

export function missesBudget({ figure, budget }: Cell): boolean {
  if (typeof figure !== "number" || !budget) return false;
  return !(budget.kind === "at most" ? figure <= budget.limit : figure >= budget.limit);
}

export const unless = async (
  reason: string | undefined,
  measure: () => Promise<number>,
): Promise<Figure> => (reason ? { notMeasured: reason } : measure());

/** Measures one column after another, so that none disturbs the next. */
export async function tableOf<Column extends { name: string }>(
  title: string,
  columns: readonly Column[],
  measure: (column: Column) => Promise<Record<string, Cell>>,
): Promise<Table> {
  const measured: Record<string, Cell>[] = [];
  for (const column of columns) measured.push(await measure(column));
  const rows = Object.keys(measured[0]).map((name) => ({
    name,
    cells: measured.map((cells) => cells[name]),
  }));
  return { title, columns: columns.map((column) => column.name), rows };
}
