import { expect, onTestFinished, test } from "vitest";
import { Gatt, Maker } from "../../src/format/radio.js";
import {
  createEmulatedTag,
  EmulatedRadio,
  serveConsole,
  type TagOptions,
} from "../../tools/emulator/index.js";
import { LinkLost } from "../../tools/link/link.js";
import { inktag, tempFolder } from "../support/cli.js";
import { expectSamePicture, testPicture } from "../support/pictures.js";
import { describeOnEmulator, openDevice, problemCodes, readText } from "./rig.js";

/** It advertises as tag 01020304, and sends back what it is sent. */
const ECHO = `function serve() {
  var service = {}, services = {};
  service[${Gatt.ToTag}] = { writable: true, maxLen: 50, onWrite: function (e) {
    service = {};
    service[${Gatt.FromTag}] = { value: e.data, notify: true };
    services["${Gatt.Service}"] = service;
    NRF.updateServices(services);
  } };
  service[${Gatt.FromTag}] = { notify: true, maxLen: 50 };
  services["${Gatt.Service}"] = service;
  NRF.setServices(services, { uart: false });
}
serve();
NRF.setAdvertising({}, { showName: false, interval: 1000,
  manufacturer: ${Maker.Company}, manufacturerData: [${Maker.Mark}, 1, 1, 2, 3, 4] });`;

async function openTag(options: TagOptions = {}) {
  const tag = await createEmulatedTag("WAA0290A2", options);
  onTestFinished(() => tag.device.close());
  return tag;
}

async function linkToEcho(options: TagOptions = {}) {
  const { device, radio } = await openTag({ firmware: ECHO, ...options });
  const link = await radio.connect("01020304", 5000);
  if (!link) throw new Error("The echo was not heard");
  return { device, radio, link };
}

describeOnEmulator("the emulated radio", () => {
  test("hears a tag at its own interval, and connects to no other", async () => {
    const { device, radio } = await openTag({ firmware: ECHO });
    const { result, advertisements } = await device.measure(() => radio.scan(60_000));
    expect(result.map(({ tagId }) => tagId)).toEqual(["01020304"]);
    expect([59, 60]).toContain(advertisements);
    expect(await radio.connect("0a0b0c0d", 5000)).toBeUndefined();
    expect(radio.links).toBe(0);
  });

  test.each([
    [23, 20],
    [247, 50],
  ])("at MTU %i carries %i bytes each way, and no more", async (mtu, bytes) => {
    const { device, radio, link } = await linkToEcho({ mtu });
    const packet = Uint8Array.from({ length: bytes }, (_, index) => 255 - index);
    expect(link.packetBytes).toBe(bytes);
    await link.write(packet);
    expect(await link.read(1000)).toEqual(packet);
    expect(device.problems).toEqual([]);

    await link.write(new Uint8Array(bytes + 1));
    expect(await link.read(1000)).toBeUndefined();
    expect(problemCodes(device)).toEqual(["PACKET_TOO_LONG"]);

    expect(device.idle()).toMatchObject({ connected: true, advertisingMs: undefined });
    await link.close();
    expect(device.idle()).toMatchObject({ connected: false, advertisingMs: 1000 });
    expect(radio.links).toBe(1);
  });

  test("loses the link when the firmware ends it", async () => {
    const { device, link } = await linkToEcho();
    await device.run("NRF.disconnect()");
    await expect(link.read(1000)).rejects.toThrow(LinkLost);
  });

  test("loses the link in a power cut, and finds the tag again", async () => {
    const { device, radio, link } = await linkToEcho();
    await device.powerCut();
    await expect(link.write(Uint8Array.of(1))).rejects.toThrow(LinkLost);
    await link.close();
    expect(await radio.connect("01020304", 5000)).toBeDefined();
    expect(radio.links).toBe(2);
  });

  test("takes a label to the built firmware, which a saved tag still holds", async () => {
    const tag = await openTag({ largeStack: true });
    const picture = testPicture(tag.tag.panel);
    expect(await tag.send(picture)).toMatchObject({ result: "updated" });
    await tag.untilQuiet();

    const copy = await openTag({ largeStack: true, saved: tag.save() });
    expect(await copy.send(picture)).toMatchObject({ result: "unchanged" });
    expectSamePicture(copy.device.panel.glass(), picture);
    expect([tag.radio.links, copy.device.problems]).toEqual([1, []]);
  });
});

describeOnEmulator("the loopback console", () => {
  test.each(["serial", "bluetooth"] as const)("lets the command flash a tag by %s", async (by) => {
    const device = await openDevice({ serial: by === "serial" });
    const server = await serveConsole(device, by);
    const line = `flash --name milk --board mdbt42q --panel WAA0290A2 --port ${server.port}`;
    const run = await inktag(await tempFolder(), ...line.split(" ")).finally(server.close);
    expect(run.status, run.stderr).toBe(0);

    const { tagId } = JSON.parse((await readText(device, "inktag.json")) ?? "");
    const sightings = await new EmulatedRadio(device).scan(30_000);
    expect(sightings.map((sighting) => parseInt(sighting.tagId, 16))).toEqual([tagId]);
    expect(device.problems).toEqual([]);
  });
});
