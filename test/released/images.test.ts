import { test } from "vitest";
import { fitPicture } from "../../tools/image/for-panel.js";
import { findPanel } from "../../tools/panels.js";
import { openDisplay } from "../support/display.js";
import { expectSamePicture } from "../support/pictures.js";
import { fixture } from "./rig.js";

test.each(JSON.parse(fixture("images.json")))(
  "today's module shows what the release packed: $panel, gray $gray",
  async ({ panel: name, picture, gray, image }) => {
    const panel = findPanel(name);
    const files = { label: Buffer.from(image, "base64") };
    const { device, expectNoMisuse } = await openDisplay("node", panel, { files });
    await device.evaluate('display.show(require("Storage").read("label"))');
    const { native } = await fitPicture(`examples/pictures/${picture}.png`, panel, { gray });
    expectSamePicture(device.panel.glass(), native);
    expectNoMisuse();
  },
);
