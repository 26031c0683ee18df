import { whyNoEmulator } from "../../emulator/index.js";
import { findPanel } from "../../panels.js";
import { atMost, type Cell, type Figure, type Section, type Table } from "../section.js";
import { LARGE_PANEL, MODULE_MS, SMALL_PANEL, STACK_BYTES, TAG_MS } from "./budgets.js";
import { measureDraw, measureShow } from "./module.js";
import { measureSsd16xx, whyNoSsd16xx, type Ssd16xxUse } from "./ssd16xx.js";
import { measureBoot, measureLabels, type LabelKind } from "./tag.js";
import { worstOf, type Costs } from "./worst.js";

type Row = Table["rows"][number];
type Outcome<Figures> = Figures | { readonly notMeasured: string };

const SIZES = [
  { name: SMALL_PANEL, size: "2.9 inch" },
  { name: LARGE_PANEL, size: "7.5 inch" },
] as const;

const LABEL_KINDS: Readonly<Record<LabelKind, string>> = {
  whole: "a whole label",
  noise: "a label of noise",
  change: "a 40 x 24 change",
};

const SSD16XX_USES: Readonly<Record<Ssd16xxUse, string>> = {
  plain: "From reset to sleep",
  tuned: "The same, with its clear replaced",
  awake: "Awake before and after",
};

const COST_COLUMNS = ["Processor, ms", "Tokens", "Stack, bytes", "Least free heap, blocks"];

/** Work that went wrong has no figures, and fails the benchmark as a missed budget does. */
async function attempt<Figures>(
  work: string,
  measure: () => Promise<Figures>,
  reasonToSkip = whyNoEmulator(),
): Promise<Outcome<Figures>> {
  if (reasonToSkip) return { notMeasured: reasonToSkip };
  try {
    return await measure();
  } catch (error) {
    process.exitCode = 1;
    return { notMeasured: `${work} FAILED: ${(error as Error).message.replace(/\.$/, "")}` };
  }
}

const pick = <Figures extends object, Part>(
  outcome: Outcome<Figures>,
  part: (figures: Figures) => Part,
): Outcome<Part> => ("notMeasured" in outcome ? outcome : part(outcome));

const cellOf = (figure: Figure, limit?: number): Cell =>
  limit === undefined ? { figure } : { figure, budget: atMost(limit) };

function costCells(costs: Outcome<Costs>, limits: { ms?: number; stack?: number }): Cell[] {
  const figure = (name: keyof Costs): Figure => pick(costs, (figures) => figures[name]);
  return [
    cellOf(figure("processorMs"), limits.ms),
    cellOf(figure("tokens")),
    cellOf(figure("stackBytes"), limits.stack),
    cellOf(figure("leastFreeBlocks")),
  ];
}

const costRow = (name: string, costs: Outcome<Costs>, ms?: number): Row => ({
  name,
  cells: costCells(costs, { ms, stack: STACK_BYTES }),
});

async function moduleTable(): Promise<Table> {
  const rows: Row[] = [];
  for (const { name, size } of SIZES) {
    const [panel, limits] = [findPanel(name), MODULE_MS[name]];
    const drawn = await attempt(`draw, ${size}`, () => measureDraw(panel));
    const shown = await attempt(`show, ${size}`, () => measureShow(panel));
    const first = pick(drawn, ({ draw }) => draw);
    const second = pick(drawn, ({ change }) => change);
    rows.push(
      costRow(`${size}: draw`, first, limits.draw),
      costRow(`${size}: draw with a small change`, second, limits.change),
      costRow(`${size}: show`, shown, limits.show),
    );
  }
  return {
    title: "A module on an emulated nRF52832, from deep sleep to deep sleep",
    columns: COST_COLUMNS,
    rows,
  };
}

async function ssd16xxTable(): Promise<Table> {
  const rows: Row[] = [];
  const reasonToSkip = whyNoEmulator() ?? whyNoSsd16xx();
  for (const use of Object.keys(SSD16XX_USES) as Ssd16xxUse[]) {
    const costs = await attempt("SSD16XX", () => measureSsd16xx(use), reasonToSkip);
    rows.push({ name: SSD16XX_USES[use], cells: costCells(costs, {}) });
  }
  return {
    title: "The same 2.9 inch drawing by Espruino's SSD16XX module",
    columns: COST_COLUMNS,
    rows,
  };
}

async function labelTable(): Promise<Table> {
  const rows: Row[] = [];
  for (const { name, size } of SIZES) {
    for (const kind of Object.keys(LABEL_KINDS) as LabelKind[]) {
      const title = `${size}: ${LABEL_KINDS[kind]}`;
      const labels = await attempt(title, () => measureLabels(findPanel(name), kind));
      const worst = pick(labels, worstOf);
      const cells = [
        ...costRow(title, worst, TAG_MS[name][kind]).cells,
        cellOf(pick(worst, ({ afterwardsMs }) => afterwardsMs)),
        cellOf(pick(labels, ({ length }) => length)),
      ];
      rows.push({ name: title, cells });
    }
  }
  return {
    title: "A tag, on one link at MTU 53: the worst of labels that fill Storage twice",
    columns: [...COST_COLUMNS, "After the link, ms", "Labels"],
    rows,
  };
}

async function bootTable(): Promise<Table> {
  const rows: Row[] = [];
  for (const { name, size } of SIZES) {
    rows.push(costRow(size, await attempt(`boot, ${size}`, () => measureBoot(findPanel(name)))));
  }
  return { title: "The tag's boot, with Espruino's own", columns: COST_COLUMNS, rows };
}

export const chipSection: Section = {
  name: "chip",
  async *measure() {
    yield moduleTable();
    yield ssd16xxTable();
    yield labelTable();
    yield bootTable();
  },
};
