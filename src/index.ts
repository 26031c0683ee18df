/** What apps import from "inktag". A bundle carries only what its app uses. */
import type { Mode } from "./controllers/controller.js";
import { connect, type ConnectOptions, type Display } from "./display/connect.js";
import type { Ink } from "./inks.js";
import { GDEH0213B73 as gdeh0213b73 } from "./panels/GDEH0213B73.js";
import { GDEM0213U23 as gdem0213u23 } from "./panels/GDEM0213U23.js";
import { GDEW0371W7 as gdew0371w7 } from "./panels/GDEW0371W7.js";
import { GDEW075Z09 as gdew075z09 } from "./panels/GDEW075Z09.js";
import type { Panel } from "./panels/panel.js";
import { WAA0290A2 as waa0290a2 } from "./panels/WAA0290A2.js";

export type { Wiring } from "./bus/bus.js";
export type { Mode } from "./controllers/controller.js";
export type { ConnectOptions, Display, UpdateOptions } from "./display/connect.js";
export type { Paint } from "./display/canvas.js";
export type { Outcome } from "./display/update.js";
export type { ErrorCode, InktagError } from "./errors.js";
export type * from "./espruino.js";
export * from "./extras/index.js";
export * from "./target.js";

/** The same as a panel's module gives to `require`. */
export interface Driver<Modes extends Mode, Colors> {
  connect(options: ConnectOptions): Display<Modes, Colors>;
}

const driver = <Modes extends Mode, Inks extends Ink>(
  panel: Panel<Modes | "full", Inks>,
): Driver<Modes | "full", Record<Inks, number>> => ({
  connect: (options) => connect(panel, options),
});

export const GDEH0213B73 = /* @__PURE__ */ driver(gdeh0213b73);
export const WAA0290A2 = /* @__PURE__ */ driver(waa0290a2);
export const GDEM0213U23 = /* @__PURE__ */ driver(gdem0213u23);
export const GDEW0371W7 = /* @__PURE__ */ driver(gdew0371w7);
export const GDEW075Z09 = /* @__PURE__ */ driver(gdew075z09);
