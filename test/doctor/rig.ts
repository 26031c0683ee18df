import { onTestFinished } from "vitest";
import { findBoard } from "../../tools/boards.js";
import { buildProbe, parsePins, resolvePins } from "../../tools/build/index.js";
import { type Diagnosis, examine } from "../../tools/doctor/examine.js";
import { consoleOf, bootFaultyBoard } from "../../tools/doctor/simulated-board.js";
import { combineFaults } from "../../tools/doctor/simulated-faults.js";
import { findPanel } from "../../tools/panels.js";
import type { Device, EngineName } from "../../tools/simulator/index.js";
import { SIMULATOR_INTO_RAM } from "../support/engines.js";

const probes = new Map<string, Promise<string>>();

export async function jobFor(panelName: string, boardName = "mdbt42q", pins?: string) {
  const board = findBoard(boardName);
  const overrides = pins === undefined ? {} : parsePins(pins);
  const target = { board, panel: findPanel(panelName), pins: resolvePins(board, overrides) };
  const key = [panelName, boardName, pins].join();
  const probe = probes.get(key) ?? buildProbe(target);
  probes.set(key, probe);
  return { ...target, probe: await probe, wantsCard: true };
}

interface Setting {
  board?: string;
  pins?: string;
  engine?: EngineName;
  samplePeak?: boolean;
  wantsCard?: boolean;
  prepare?: (device: Device) => unknown;
}

/** Examines a simulated board that has the faults of these `--fault` names. */
export async function diagnose(panel: string, faults: string[] = [], setting: Setting = {}) {
  const { board, pins, engine, samplePeak, wantsCard = true, prepare } = setting;
  const job = await jobFor(panel, board, pins);
  const device = await bootFaultyBoard(job, combineFaults(faults), { engine, samplePeak });
  onTestFinished(() => device.close());
  if (engine === "espruino") await device.run(SIMULATOR_INTO_RAM);
  await prepare?.(device);
  const diagnosis = await examine(consoleOf(device), { ...job, wantsCard });
  return { ...diagnosis, codes: diagnosis.findings.map(({ code }) => code), device };
}

export const resultOf = ({ checks }: Diagnosis, name: string) =>
  checks.find((check) => check.name === name)?.result;
