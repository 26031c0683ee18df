/** Makes a board a tag, or gives a tag new firmware and a new key. */
import { rm } from "node:fs/promises";
import { buildFirmware } from "../build/index.js";
import { checkPort, upload, type Upload } from "../flash/upload.js";
import { openConsole } from "../link/visit.js";
import { UserError } from "../user-error.js";
import { withFleet } from "./fleet.js";
import { pathOf, withLock } from "./folder.js";
import { newKey, newTagId, SPARE_BYTES, tagFiles } from "./install.js";
import { SIMULATION, withSimulation } from "./kept-simulation.js";
import { readRecord, writeRecord, type TagRecord } from "./records.js";
import { SENT_LABELS } from "./sent-labels.js";

export const SIMULATOR_PORT = "sim";
/** The tag itself, through the console that it opens on request. */
export const OWN_RADIO_PORT = "ble";

export type FlashJob = Pick<TagRecord, "name" | "board" | "panel" | "pins" | "sleepSeconds"> &
  Pick<Upload, "port" | "baud" | "onProgress">;

export interface Flashed {
  readonly record: TagRecord;
  readonly firmwareBytes: number;
}

function checkJob({ name, port, board, sleepSeconds }: FlashJob, old?: TagRecord): void {
  const isReal = old && !old.simulated;
  if (sleepSeconds && board.family !== "esp32") {
    throw new UserError(`--sleep is for ESP32 boards. ${board.name} sleeps while it listens.`);
  }
  if (port === SIMULATOR_PORT && isReal) {
    throw new UserError(
      `${name} is a real tag, whose key this would lose. Give its --port, or choose another --name.`,
    );
  }
  if (port === OWN_RADIO_PORT && !isReal) {
    throw new UserError(
      `--port ble is for a tag that was flashed from here before. Give a new board's name, as in --port "ble:MDBT42Q 1a2b".`,
    );
  }
  if (port !== SIMULATOR_PORT && port !== OWN_RADIO_PORT) checkPort(port);
}

export async function flashTag(job: FlashJob): Promise<Flashed> {
  const { name, board, panel, pins, sleepSeconds } = job;
  checkJob(job, await readRecord(name));
  const firmware = await buildFirmware(job);

  return withLock(name, async () => {
    const old = await readRecord(name);
    checkJob(job, old);
    const simulated = job.port === SIMULATOR_PORT;
    const isSameTag = old?.simulated === simulated && old.board === board && old.panel === panel;
    // The id stays, because a tag keeps its label only for as long as it keeps its id.
    const tagId = old?.simulated === simulated ? old.tagId : newTagId();
    const record = { name, tagId, keys: [newKey()], board, panel, pins, sleepSeconds, simulated };
    const files = tagFiles(record, firmware);

    // Until the upload is known to be whole, the tag may have either key.
    const beforeWrite = async (): Promise<void> => {
      for (const file of isSameTag ? [] : [SIMULATION, SENT_LABELS]) {
        await rm(pathOf(name, file), { force: true });
      }
      await writeRecord({ ...record, keys: [...record.keys, ...(old?.keys ?? [])] });
    };
    if (simulated) {
      await beforeWrite();
      await withSimulation(record, () => Promise.resolve(), { files });
    } else {
      const port = old && job.port === OWN_RADIO_PORT ? await consolePort(old) : job.port;
      await upload({
        ...job,
        port,
        files: new Map(Object.entries(files)),
        spareBytes: SPARE_BYTES,
        beforeWrite,
      });
    }
    await writeRecord(record);
    return { record, firmwareBytes: firmware.length };
  });
}

/** The radio is closed again first, since the uploader needs the adapter to itself. */
const consolePort = (tag: TagRecord): Promise<string> =>
  withFleet(async (fleet) => `ble:${await openConsole(await fleet.realRadio(), tag)}`);
