/** The one read that a tag needs, apart from the others so that its firmware carries none of them. */
import { methodFor } from "../controllers/feature.js";
import { TEMPERATURE } from "../controllers/features.js";
import type { Connection } from "../display/connection.js";
import type { AnyPanel } from "../panels/panel.js";
import { ask } from "./ask.js";

export const hasThermometer = (panel: AnyPanel): boolean => !!methodFor(panel, TEMPERATURE)();

/** The wiring must have `sck` and `mosi`. */
export const readPanelCelsius = (connection: Connection): Promise<number> =>
  ask(connection, TEMPERATURE);
