import { needFeature } from "../controllers/feature.js";
import { AUTO_SEQUENCE, WAVEFORM_FLASH } from "../controllers/features.js";
import type { Extra } from "../display/connect.js";
import { asExtra, changed, checkRelease, withEdits } from "./edit.js";
import type { FlashController } from "./job.js";

/** GDEW0371W7: one command switches on, refreshes and switches off, so the booster never idles. */
export const autoSequence = (): Extra =>
  asExtra((panel) => {
    checkRelease(panel);
    const edit = needFeature(panel, AUTO_SEQUENCE);
    const controller = changed(panel.controller, { powerOff: undefined });
    return withEdits(changed(panel, { controller }), [edit]);
  });

/** GDEW075Z09: puts the waveform flash to sleep too. It has an effect only if MFCSB follows CS#. */
export const flashSleep = (): Extra =>
  asExtra((panel) => {
    checkRelease(panel);
    const flash = needFeature(panel, WAVEFORM_FLASH);
    const controller = changed<FlashController>(panel.controller, {
      afterReset: () => flash.wakeFlash,
      powerOff: () => [flash.sleepFlash, panel.controller.powerOff],
      sleepFlash: flash.sleepFlash,
    });
    return changed(panel, { controller });
  });
