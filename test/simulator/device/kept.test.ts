import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { bootDevice } from "../../../tools/simulator/device/create-device.js";
import { inktag, tempFolder } from "../../support/cli.js";

interface Saved {
  limits?: boolean;
  files: { name: string; data: string }[];
}

const TOO_DEEP = "(function f(n){return n&&f(n-1)})(30);";

test("a kept tag runs as it was flashed, with the limits or without, until it is flashed again", async () => {
  vi.stubEnv("ESPRUINO", undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  const folder = await tempFolder();
  const path = join(folder, ".inktag/tags/milk/simulation.json");
  const read = async (): Promise<Saved> => JSON.parse(await readFile(path, "utf8"));
  const flash = () =>
    inktag(folder, "flash", "--name", "milk", "--board", "mdbt42q", "--panel", "WAA0290A2");
  await flash();
  // The store takes the rest of Storage, so the longer firmware needs its room.
  const others = (await read()).files.filter(({ name }) => name !== "inktag.store");
  const files = others.map(({ name, data }) => ({
    name,
    data: name === ".bootcde" ? btoa(TOO_DEEP + atob(data)) : data,
  }));

  await writeFile(path, JSON.stringify({ ...(await read()), files, limits: undefined }));
  for (let command = 0; command < 2; command++) {
    expect(await inktag(folder, "status", "milk")).toMatchObject({ status: 0 });
  }

  await writeFile(path, JSON.stringify({ ...(await read()), limits: true }));
  expect((await inktag(folder, "status", "milk")).stderr).toMatch(/went wrong: .*stack/);

  const byDefault = (await bootDevice({ panel: "WAA0290A2" })).board.firmware.hasLimits;
  await writeFile(path, JSON.stringify({ ...(await read()), limits: !byDefault }));
  expect(await flash()).toMatchObject({ status: 0 });
  expect((await read()).limits).toBe(byDefault);
});
