import { expect, onTestFinished, test } from "vitest";
import { findBoard } from "../../tools/boards.js";
import { roomProblem } from "../../tools/flash/room.js";
import { labelIdText, makeLabel } from "../../tools/link/label.js";
import { sendLabel } from "../../tools/link/send.js";
import { askStatus } from "../../tools/link/visit.js";
import { Storage } from "../../tools/simulator/board/storage.js";
import { SPARE_BYTES } from "../../tools/tags/install.js";
import { planContents } from "../../tools/tags/make-room.js";
import { simulatedRadio } from "../../tools/tags/simulated-radio.js";
import { makeWay, viewOfStorage } from "../../tools/tags/simulated-storage.js";
import { bootTag, untilQuiet } from "../../tools/tags/simulated-tag.js";
import { parseStore, smallestStore } from "../../tools/tags/stored/store.js";
import { releasedTag } from "../released/rig.js";
import { expectSamePicture } from "../support/pictures.js";
import { changed, noise, tagWith } from "../tag/rig.js";

const STORE = "inktag.store";

/** After so many labels of noise, which take the ring round and lie across its pages. */
async function usedTag(labels: number) {
  const rig = await tagWith("WAA0290A2");
  for (let seed = 1; seed <= labels; seed++)
    await rig.send(noise(rig.tag.panel, seed), { force: true });
  const { storage } = rig.device.board;
  const firmware = Buffer.from(storage.read(".bootcde")).toString("latin1");
  const plan = (moreBytes: number, isSameTag = true) =>
    planContents(viewOfStorage(storage), rig.tag, firmware + " ".repeat(moreBytes), isSameTag);

  /** A board with a blank glass, two days after the contents were put into a copy of Storage. */
  async function flashed(contents) {
    expect(await roomProblem(viewOfStorage(storage), contents)).toBeUndefined();
    const copy = new Storage(storage.totalBytes, storage.files);
    makeWay(copy, contents);
    const tag = await bootTag({
      board: findBoard("mdbt42q"),
      panel: rig.tag.panel,
      files: Object.fromEntries(contents.files),
      kept: { storage: copy, seconds: 2 * 86_400, panel: undefined },
    });
    onTestFinished(() => tag.device.close());
    await untilQuiet(tag);
    return { device: tag.device, radio: simulatedRadio([tag]) };
  }
  return { tag: rig.tag, storage, plan, flashed, picture: noise(rig.tag.panel, labels) };
}

test.each([
  [1, 0],
  [1, 2000],
  [4, 4],
  [5, 2000],
  [9, 4096],
])("the last of %i labels is kept under a firmware of %i more bytes", async (labels, more) => {
  const { tag, plan, flashed, picture } = await usedTag(labels);
  const contents = await plan(more);
  expect(contents.files.has(STORE)).toBe(more > 0);
  const { device, radio } = await flashed(contents);
  expectSamePicture(device.panel.glass(), picture);

  const [base, label] = [picture, changed(picture)].map((each) => makeLabel(each, tag.panel));
  const sent = await sendLabel(radio, tag, label, { bases: [base], force: true });
  expect(sent.bytes).toBeLessThan(500);
  expectSamePicture(device.panel.glass(), changed(picture));
  expect(device.problems).toEqual([]);
});

test("a store that is rewritten without its bands keeps the state", async () => {
  const { tag, storage, plan, flashed, picture } = await usedTag(1);
  const contents = await plan(2000);
  const { state } = parseStore(storage.read(STORE), tag);
  contents.files.set(STORE, smallestStore({ state, bands: [] }, tag));
  const { radio } = await flashed({ ...contents, spareBytes: 0 });
  expect(await askStatus(radio, tag)).toMatchObject({
    label: labelIdText(makeLabel(picture, tag.panel).id),
    copy: false,
  });
});

test("another tag's store is erased, and the room for a new one is counted", async () => {
  const { tag, storage, plan, flashed } = await usedTag(1);
  const contents = await plan(2000, false);
  expect(contents).toMatchObject({ erase: [STORE], spareBytes: SPARE_BYTES });
  const { radio } = await flashed(contents);
  expect(await askStatus(radio, tag)).toMatchObject({ label: null, copy: false, fault: null });
  for (const isSameTag of [false, true]) {
    const problem = await roomProblem(viewOfStorage(storage), await plan(14_000, isSameTag));
    expect(problem).toMatch(/^Storage has room for/);
  }
});

test("an app that does not fit is told of the store", async () => {
  const { storage } = await usedTag(0);
  const app = { files: new Map([["app.js", "1".repeat(9000)]]), spareBytes: 0 };
  expect(await roomProblem(viewOfStorage(storage), app)).toMatch(
    /The largest: "inktag.store" \(\d+ bytes, where a tag keeps its label\)/,
  );
});

test("a released tag loses its stale bands first, and its label only if that is not enough", async () => {
  const { record, files } = releasedTag("full");
  const stored = Object.entries(files).map(([name, data]) => ({ name, data }));
  const storage = viewOfStorage(new Storage(record.board.firmware.storageBytes, stored));
  const keptUnder = async (firmwareBytes: number) => {
    const contents = await planContents(storage, record, " ".repeat(firmwareBytes), true);
    expect(await roomProblem(storage, contents)).toBeUndefined();
    return Object.keys(files).filter((name) => /band/.test(name) && !contents.erase.includes(name));
  };
  expect(await keptUnder(20_000)).toHaveLength(28);
  expect(await keptUnder(28_000)).toEqual([]);
});
