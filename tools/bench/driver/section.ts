import { findPanel, PANELS, type PanelInfo } from "../../panels.js";
import { NO_INTERPRETER, whyNoHeapFigures } from "../plain-run.js";
import { atLeast, atMost, tableOf, unless, type Cell, type Section } from "../section.js";
import * as budgets from "./budgets.js";
import { heapGrowth, showTimes } from "./interpreted.js";
import { moduleBytes, peakHeap, timersAndWatchesLeft, updateCosts } from "./simulated.js";
import { label, photo } from "./workloads.js";

const whyNoInterpreter = (): string | undefined =>
  process.env.ESPRUINO ? undefined : NO_INTERPRETER;

async function oneUpdate(panel: PanelInfo): Promise<Record<string, Cell>> {
  const noHeap = await whyNoHeapFigures();
  const peak = async (call: "draw" | "show"): Promise<Cell> => ({
    figure: await unless(noHeap, () => peakHeap(panel, call)),
    budget: atMost(budgets.PEAK_BLOCKS),
  });
  const { busBytes, fixedWaitMs, busyReads } = await updateCosts(panel);
  return {
    "Module, bytes": { figure: await moduleBytes(panel), budget: atMost(budgets.MODULE_BYTES) },
    "Peak heap of draw, blocks": await peak("draw"),
    "Peak heap of show, blocks": await peak("show"),
    "Bus bytes": { figure: busBytes, budget: atMost(budgets.BUS_BYTES[panel.name]) },
    "Fixed waits, ms": { figure: fixedWaitMs, budget: atMost(budgets.fixedWaitBudget(panel)) },
    "Reads of BUSY": { figure: busyReads, budget: atMost(budgets.BUSY_READS) },
  };
}

const PICTURES = [
  { name: "Label", make: label },
  { name: "Dithered photo", make: photo },
];

async function processorTime({ make }: (typeof PICTURES)[number]): Promise<Record<string, Cell>> {
  const panel = findPanel("GDEW075Z09");
  const picture = await make(panel);
  const times = process.env.ESPRUINO ? await showTimes(panel, picture) : undefined;
  const missing = { notMeasured: whyNoInterpreter() ?? "this heap cannot hold the image" };
  return {
    "Packed image, bytes": { figure: picture.image.length },
    "show from Storage (a file here), ms": { figure: times?.storedMs ?? missing },
    "show from RAM, ms": { figure: times?.showMs ?? missing },
    "Per-byte loop from RAM, ms": { figure: times?.loopMs ?? missing },
    "Times faster, from RAM": {
      figure: times ? times.loopMs / times.showMs : missing,
      budget: atLeast(budgets.SPEED_UP),
    },
  };
}

async function longRun(panel: PanelInfo): Promise<Record<string, Cell>> {
  const [growth, left] = await Promise.all([
    unless(whyNoInterpreter(), () => heapGrowth(panel)),
    timersAndWatchesLeft(panel),
  ]);
  return {
    "Heap growth, blocks": { figure: growth, budget: atMost(0) },
    "Timers and watches left": { figure: left, budget: atMost(0) },
  };
}

export const driverSection: Section = {
  name: "driver",
  async *measure() {
    yield tableOf("One full update (budgets in brackets)", PANELS, oneUpdate);
    yield tableOf("Processor time at 640 x 384", PICTURES, processorTime);
    yield tableOf(`After ${budgets.LONG_RUN_UPDATES} updates`, PANELS, longRun);
  },
};
