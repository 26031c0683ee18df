/** The test card as the probe takes it: see src/doctor/card-format.ts. */
import { Run } from "../../src/doctor/card-format.js";
import { concat, split, viewOf } from "../bytes.js";
import { compress } from "../image/heatshrink.js";
import { toPlanes } from "../image/pack.js";
import type { PanelInfo } from "../panels.js";
import { testCard } from "./card.js";

const MAX_REPEATS = 0xff;

export function packCard(panel: PanelInfo): Uint8Array {
  const { stride, stripRows } = panel.driver;
  const { planes } = toPlanes(testCard(panel), panel);
  const runs: { strip: Uint8Array; repeats: number }[] = [];
  for (const strip of planes.flatMap((plane) => split(plane, stripRows * stride))) {
    const last = runs.at(-1);
    if (last && last.repeats < MAX_REPEATS && !Buffer.compare(last.strip, strip)) last.repeats++;
    else runs.push({ strip, repeats: 1 });
  }
  return concat(runs.map(({ strip, repeats }) => packRun(strip, repeats)));
}

function packRun(strip: Uint8Array, repeats: number): Uint8Array {
  const packed = compress(strip);
  const header = new Uint8Array(Run.Strip);
  header[Run.Repeats] = repeats;
  viewOf(header).setUint16(Run.Length, packed.length);
  return concat([header, packed]);
}
