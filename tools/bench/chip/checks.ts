/** A figure counts only if the work that it is for was done right. */
import type { EmulatedDevice } from "../../emulator/index.js";
import type { InkPicture } from "../../image/inks.js";

export function checkGlass({ panel }: EmulatedDevice, expected: InkPicture): void {
  const { pixels, width } = panel.glass();
  const at = expected.pixels.findIndex((ink, index) => ink !== pixels[index]);
  if (at >= 0) throw new Error(`the glass is wrong at (${at % width}, ${Math.floor(at / width)})`);
}

export function checkNoProblems({ problems }: EmulatedDevice): void {
  if (problems.length) throw new Error(problems[0].message);
}

export function checkAsleep({ panel }: EmulatedDevice): void {
  if (!panel.asleep || panel.driveOn) throw new Error("the panel is not in deep sleep");
}

/** Nothing was thrown or misused, and the panel sleeps with that picture on it. */
export function checkUpdate(device: EmulatedDevice, expected: InkPicture): void {
  checkNoProblems(device);
  checkGlass(device, expected);
  checkAsleep(device);
}
