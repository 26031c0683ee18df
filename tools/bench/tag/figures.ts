/** Figures from the built firmware on the simulated board. */
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { Store } from "../../../src/format/store.js";
import { TagFile } from "../../../src/format/tag-files.js";
import { BOARDS } from "../../boards.js";
import { buildFirmware } from "../../build/index.js";
import { fitPicture } from "../../image/for-panel.js";
import { Ink, toNative, type InkPicture } from "../../image/inks.js";
import { makeLabel } from "../../link/label.js";
import { wholePayload } from "../../link/payload.js";
import { findPanel, type PanelInfo } from "../../panels.js";
import { linkTo } from "../../tags/simulated-radio.js";
import { EXAMPLES, label } from "../driver/workloads.js";
import { createRig, type Rig, type RigOptions } from "./rig.js";

const DAY_MS = 86_400_000;
const FORCE = { force: true };

async function native(make: typeof label, panel: PanelInfo): Promise<InkPicture> {
  const { upright, rotation } = await make(panel);
  return toNative(upright, rotation);
}

/** Fills a rectangle with inks that follow no pattern, which is the dearest change. */
function scribbled(
  picture: InkPicture,
  panel: PanelInfo,
  [left, top, width, height]: number[],
  seed: number,
): InkPicture {
  const pixels = picture.pixels.slice();
  for (let at = 0, random = seed + 1; at < width * height; at++) {
    random = (random * 48271) % 0x7fffffff;
    const index = (top + Math.floor(at / width)) * picture.width + left + (at % width);
    pixels[index] = Ink[panel.inks[random % panel.inks.length]];
  }
  return { ...picture, pixels };
}

/** 40 x 24 pixels of a landscape label, across the edges of bytes and of bands. */
const CHANGE = [45, 120, 24, 40];

/** A figure counts only if nothing was misused. All run at MTU 23, the dearest. */
async function measureOn<Figure>(
  panel: PanelInfo,
  options: RigOptions,
  measure: (rig: Rig) => Promise<Figure>,
): Promise<Figure> {
  const rig = await createRig(panel.name, options);
  rig.open = () => linkTo(rig, 23);
  try {
    const figure = await measure(rig);
    const [problem] = rig.device.problems;
    if (problem) throw new Error(`${panel.name}: ${problem.message}`);
    return figure;
  } finally {
    await rig.device.close();
  }
}

export const airBytes = (panel: PanelInfo): Promise<Record<"whole" | "change" | "again", number>> =>
  measureOn(panel, {}, async (rig) => {
    const first = await native(label, panel);
    const second = scribbled(first, panel, CHANGE, 1);
    return {
      whole: (await rig.send(first)).bytes,
      change: (await rig.send(second, FORCE)).bytes,
      again: (await rig.send(second, FORCE)).bytes,
    };
  });

export const examplePictures = async (): Promise<string[]> => (await readdir(EXAMPLES)).sort();

/** Of an example fitted to 296 x 128. zlib gets the same plane, at its best level. */
export async function payloadBytes(example: string): Promise<{ payload: number; zlib: number }> {
  const panel = findPanel("WAA0290A2");
  const made = makeLabel((await fitPicture(join(EXAMPLES, example), panel)).native, panel);
  return {
    payload: wholePayload(made, panel).bytes.length,
    zlib: deflateSync(made.planes[0], { level: 9, windowBits: 9 }).length,
  };
}

/** On the board where it is largest. */
/** On an nRF52. An ESP32's Storage is twenty times as large. */
export async function codeBytes(panel: PanelInfo): Promise<number> {
  const codes = BOARDS.filter(({ family }) => family === "nrf52").map((board) =>
    buildFirmware({ board, panel, pins: board.pins }),
  );
  return Math.max(...(await Promise.all(codes)).map((code) => code.length));
}

/** The most in any of three days, each with its daily refresh. */
export const wakeUpsADay = (panel: PanelInfo): Promise<number> =>
  measureOn(panel, {}, async ({ device, send }) => {
    await send(await native(label, panel));
    await device.advance(DAY_MS / 48);
    const counts: number[] = [];
    for (let day = 0; day < 3; day++) {
      device.resetStats();
      await device.advance(DAY_MS);
      counts.push(device.stats.wakeUps);
    }
    return Math.max(...counts);
  });

const WEAR_DAYS = 73;
export const UPDATES_A_DAY = 4;

/** On a 40 KB board. The ring erases its pages in turn, so each wears as much as the others. */
export const eraseCyclesAYear = (panel: PanelInfo, updatesADay: number): Promise<number> =>
  measureOn(panel, {}, async ({ device, send }) => {
    const first = await native(label, panel);
    await send(first);
    const storeBytes = device.board.storage.read(TagFile.Store)?.length ?? 0;
    const pages = Math.floor(storeBytes / Store.PageBytes);
    let erases = 0;
    device.onStorage(({ kind }) => (erases += Number(kind === "flashErase")));
    for (let update = 0; update < WEAR_DAYS * updatesADay; update++) {
      await device.advance(DAY_MS / updatesADay);
      await send(scribbled(first, panel, CHANGE, update));
    }
    if (!updatesADay) await device.advance(WEAR_DAYS * DAY_MS);
    return (erases * 365) / pages / WEAR_DAYS;
  });
