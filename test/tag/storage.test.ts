import { expect, test } from "vitest";
import type { Rig } from "../../tools/bench/tag/rig.js";
import { askStatus } from "../../tools/link/visit.js";
import { findPanel } from "../../tools/panels.js";
import { describeOnEngines } from "../support/engines.js";
import { testPicture } from "../support/pictures.js";
import { changed, expectShown, HOUR_MS, noise, tagWith } from "./rig.js";

const panel = findPanel("WAA0290A2");
const first = testPicture(panel);

function fillUp({ device }: Rig) {
  const { freeBytes, trashBytes } = device.board.storage.stats();
  device.board.storage.compact();
  return device.writeFile("diary", new Uint8Array(freeBytes + trashBytes - 40));
}

describeOnEngines("a full Storage", (engine) => {
  test("is a clear refusal, and the tag goes on with its old label", async () => {
    const rig = await tagWith(panel.name, { engine });
    await rig.send(first);
    await fillUp(rig);
    for (const picture of [changed(first), noise(panel)]) {
      await expect(rig.send(picture)).rejects.toThrow("keeps its old one: its Storage is full");
    }
    await rig.device.powerCut();
    await rig.device.advance(73 * HOUR_MS);
    expect(rig.device.panel.refreshes).toHaveLength(4);
    expectShown(rig, first);
    expect(await askStatus(rig.radio, rig.tag)).toMatchObject({
      copy: true,
      fault: "STORAGE_FULL",
    });

    await rig.device.run('require("Storage").erase("diary")');
    expect(await rig.send(changed(first))).toMatchObject({
      result: "updated",
      status: { fault: null },
    });
    expectShown(rig, changed(first));
  });
});

test("a tag that cannot record its boot gives no challenge", async () => {
  const rig = await tagWith(panel.name);
  for (const name of ["inktag.log0", "inktag.log1"]) rig.device.board.storage.erase(name);
  await fillUp(rig);
  await rig.device.restart();
  await expect(rig.send(first)).rejects.toThrow("lets nobody in");
});

test.each(["the daily refresh", "a change"])(
  "a damaged band never reaches the glass through %s",
  async (how) => {
    const rig = await tagWith(panel.name);
    await rig.send(first);
    const { files } = rig.device.board.storage;
    for (const { name, data } of files) if (name.startsWith("inktag.band1")) data[20] ^= 1;
    if (how === "the daily refresh") {
      await rig.device.advance(25 * HOUR_MS);
      expectShown(rig, first);
      expect(await askStatus(rig.radio, rig.tag)).toMatchObject({
        copy: false,
        fault: "DAMAGED_LABEL",
      });
    }
    expect(await rig.send(changed(first))).toMatchObject({
      result: "updated",
      status: { copy: true },
    });
    expectShown(rig, changed(first));
  },
);

test("a label that takes most of Storage can still be changed, again and again", async () => {
  const large = findPanel("GDEW0371W7");
  const rig = await tagWith(large.name);
  let picture = noise(large);
  await rig.send(picture);
  for (let seed = 0; seed < 12; seed++) {
    picture = changed(picture, seed + 2);
    const sent = await rig.send(picture, { force: true });
    expect([sent.bytes <= 500, sent.status.copy]).toEqual([true, true]);
  }
  expectShown(rig, picture);
});

test("a new picture that does not fit beside the old one goes on the air once", async () => {
  const large = findPanel("GDEW0371W7");
  const rig = await tagWith(large.name);
  const { bytes } = await rig.send(noise(large, 1));
  await rig.device.writeFile("inktag.ballast", new Uint8Array(2000));
  const second = await rig.send(noise(large, 2), { force: true });
  expect(second.status.copy).toBe(false);
  expect(second.bytes).toBeLessThan(1.05 * bytes);
});
