import type { Command } from "commander";
import { defineCommand, outOption, rotationOption } from "../options.js";
import { printResult, type OutputFlags } from "../output.js";

interface Flags extends OutputFlags {
  readonly out: string;
  readonly rotation?: number;
}

export function snapshotCommand(): Command {
  return defineCommand("snapshot", "save the glass of a simulated tag", "milk --out glass.png")
    .argument("<name>", "the tag")
    .addOption(outOption("the PNG file for the glass").makeOptionMandatory())
    .addOption(rotationOption("that of the label shown"))
    .action(snapshot);
}

async function snapshot(name: string, flags: Flags): Promise<void> {
  const { savePng } = await import("../../simulator/index.js");
  const { withFleet } = await import("../../tags/fleet.js");
  const { findRecord } = await import("../../tags/records.js");
  const record = await findRecord(name);
  const { picture, rotation } = await withFleet((fleet) => fleet.glass(record, flags.rotation));
  const { out } = flags;
  await savePng(picture, out);
  const { width, height } = picture;
  printResult(
    flags,
    { out, tag: record.name, panel: record.panel.name, width, height, rotation },
    `${out}: the glass of ${record.name}, ${width} x ${height}, rotation ${rotation}`,
  );
}
