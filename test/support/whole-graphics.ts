import { Ink, type InkPicture } from "../../tools/image/inks.js";
import type { PanelInfo } from "../../tools/panels.js";
import type { DisplayRig } from "./display.js";

export const INK_OF_SHADE = {
  mono: [Ink.black, Ink.black, Ink.white, Ink.white],
  red: [Ink.black, Ink.red, Ink.white, Ink.white],
  gray: [Ink.black, Ink.darkGray, Ink.lightGray, Ink.white],
};

/** What the device's function `scene` draws on one Graphics as large as the panel. */
export async function drawWhole(
  device: Pick<DisplayRig["device"], "run" | "evaluate">,
  panel: PanelInfo,
  rotation: number,
  inks: number[],
): Promise<InkPicture> {
  await device.run(`var whole = Graphics.createArrayBuffer(${panel.width}, ${panel.height}, 2);
    scene(whole.setRotation(${rotation}).setBgColor(3).clear());`);
  const parts = [];
  for (let offset = 0; offset < (panel.width * panel.height) / 4; offset += 900) {
    const part = `new Uint8Array(whole.buffer, ${offset}, Math.min(900, whole.buffer.length - ${offset}))`;
    parts.push(Buffer.from(String(await device.evaluate(`btoa(${part})`)), "base64"));
  }
  await device.run("whole = undefined;");
  const bytes = Buffer.concat(parts);
  const pixels = new Uint8Array(panel.width * panel.height).map(
    (_, index) => inks[(bytes[index >> 2] >> (6 - 2 * (index & 3))) & 3],
  );
  return { width: panel.width, height: panel.height, pixels };
}
