import type { Bytes } from "../espruino.js";
import { Hold, Scale, StatusFlag } from "../format/status.js";
import { holdReason, isBehind, needsRefresh } from "./care.js";
import { state } from "./journal.js";
import { bigEndian } from "./platform.js";
import { volts } from "./sensors.js";
import { hasCopy } from "./store.js";

export const status = (): Bytes => [
  (needsRefresh() ? holdReason() : Hold.None) |
    (isBehind() ? StatusFlag.Waiting : 0) |
    (hasCopy() ? StatusFlag.HasCopy : 0) |
    (state.partials && StatusFlag.WasPartial),
  bigEndian(state.shownId),
  Math.min(Math.round(volts * Scale.StepsPerVolt), 0xff),
  state.temperature,
  state.fault,
];
