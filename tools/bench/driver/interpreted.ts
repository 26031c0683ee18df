/** Figures from the real interpreter alone, with a panel that answers at once. */
import type { PanelInfo } from "../../panels.js";
import { runPlain } from "../plain-run.js";
import { LONG_RUN_UPDATES } from "./budgets.js";
import { connectCode, filesFor, SHAPES, TEXT, updatesCode } from "./workloads.js";

/** Pauses take no time and each watch fires once. The limits on BUSY stay as real timers. */
const stubs = (panel: PanelInfo): string => `
var later = setTimeout, spi = { write: function () {} };
global.setTimeout = function (f, ms, arg) { return later(f, ms < 1000 ? 0 : ms, arg); };
global.digitalRead = function () { return ${1 - panel.driver.controller.busyLevel}; };
global.setWatch = function (f) { return later(f, 0); };
global.clearWatch = clearTimeout;`;

/** The Linux build's flash is a file, opened anew for every few bytes. An nRF52 maps its own. */
const moduleIntoRam = ({ name }: PanelInfo): string => `Modules.removeAllCached();
  Modules.addCached("${name}", E.toFlatString(require("Storage").read("${name}")));`;

/** The updates repeat every 50, so both readings follow the same one. */
const WARM_UP_UPDATES = 50;

/** Blocks in use after the long run, less those in use after its first updates. */
export async function heapGrowth(panel: PanelInfo): Promise<number> {
  const script = `${stubs(panel)} ${moduleIntoRam(panel)}
    var display = ${connectCode(panel, "spi")}, marks = [0, ${WARM_UP_UPDATES}, ${LONG_RUN_UPDATES}];
    var usage = new Uint32Array(marks.length), stage = 0;
    ${updatesCode(TEXT + SHAPES)}
    function measure() {
      usage[stage] = process.memory().usage;
      if (stage == 2) return report(usage[2] - usage[1]);
      updates(marks[stage], marks[++stage]).then(function () { later(measure, 1); }, fail);
    }
    measure();`;
  return runPlain(script, await filesFor(panel));
}
