/** What the tag firmware costs on the emulator. */
import {
  createEmulatedTag,
  STORAGE_BYTES,
  type EmulatedTag,
  type Measurement,
  type Meter,
  type TagOptions,
} from "../../emulator/index.js";
import type { InkPicture } from "../../image/inks.js";
import type { SendOptions } from "../../link/send.js";
import type { PanelInfo } from "../../panels.js";
import { checkGlass, checkNoProblems, checkUpdate } from "./checks.js";
import { changedLabels, noiseLabels, wholeLabels } from "./labels.js";

const SERIES = { whole: wholeLabels, noise: noiseLabels, change: changedLabels };
export type LabelKind = keyof typeof SERIES;

/** The most that an MDBT42Q agrees to. */
const MTU = 53;
const WORD_BYTES = 4;

export interface LabelCost {
  /** From connection to disconnection. */
  readonly link: Measurement;
  /** From then until the tag is quiet, so that work which it puts off is seen. */
  readonly afterwards: Measurement;
  /** What it wrote to flash, or else its size: a label that is too big to store counts too. */
  readonly bytes: number;
}

export interface SeriesOptions extends TagOptions {
  /** How many times over the labels fill Storage. 2 by default. */
  readonly fills?: number;
}

async function withTag<Figures>(
  panel: PanelInfo,
  options: TagOptions,
  measure: (tag: EmulatedTag) => Promise<Figures>,
): Promise<Figures> {
  const tag = await createEmulatedTag(panel.name, { mtu: MTU, ...options });
  try {
    return await measure(tag);
  } finally {
    await tag.device.close();
  }
}

/** Sends one label, at once. It throws unless the glass is exact and one link was enough. */
export async function measureLabel(
  tag: EmulatedTag,
  picture: InkPicture,
  options: SendOptions = {},
): Promise<LabelCost> {
  const { device, radio } = tag;
  const linksBefore = radio.links;
  let meter: Meter | undefined;
  let payloadBytes = 0;
  radio.onConnect = () => (meter ??= device.startMeter());
  try {
    await tag.send(picture, {
      force: true,
      onProgress: (_, total) => (payloadBytes = total),
      ...options,
    });
  } finally {
    radio.onConnect = undefined;
    meter?.stop();
    // If the send has failed, this is likely to say why.
    checkNoProblems(device);
  }
  const links = radio.links - linksBefore;
  if (!meter || links !== 1) throw new Error(`a label took ${links} links`);

  const link = meter.stop();
  const afterwards = await device.measure(() => tag.untilQuiet());
  checkUpdate(device, picture);
  const flashBytes = WORD_BYTES * (link.flashWords + afterwards.flashWords);
  return { link, afterwards, bytes: Math.max(flashBytes, payloadBytes) };
}

/** The cost of each label of a series that is long enough to fill Storage twice. */
export async function measureLabels(
  panel: PanelInfo,
  kind: LabelKind,
  { fills = 2, ...options }: SeriesOptions = {},
): Promise<LabelCost[]> {
  const series = await SERIES[kind](panel);
  return withTag(panel, options, async (tag) => {
    // A change needs a label to change, and a whole label must not go as a change.
    if (kind === "change") await measureLabel(tag, series(0));
    const sendOptions = kind === "change" ? {} : { bases: [] };
    const costs: LabelCost[] = [];
    for (let bytes = 0; bytes < fills * STORAGE_BYTES; bytes += costs[costs.length - 1].bytes) {
      const picture = series(costs.length + Number(kind === "change"));
      costs.push(await measureLabel(tag, picture, sendOptions));
    }
    return costs;
  });
}

/** A restart of a tag that holds a label, with Espruino's own start. */
export async function measureBoot(
  panel: PanelInfo,
  options: TagOptions = {},
): Promise<Measurement> {
  const picture = (await changedLabels(panel))(0);
  return withTag(panel, options, async (tag) => {
    const { device } = tag;
    await measureLabel(tag, picture);
    const measured = await device.measure(async () => {
      await device.restart();
      await tag.untilQuiet();
    });
    checkNoProblems(device);
    checkGlass(device, picture);
    return measured;
  });
}
