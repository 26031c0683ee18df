import type { Wiring } from "../bus/bus.js";
import { board, panel, pins } from "../chosen.js";
import { openConnection } from "../display/connection.js";

/** Each job sets `resetMs` to the pulse that the trials found to work. */
export const wiring: Wiring = Object.assign({ spi: board.spi, baud: board.baud }, pins);

export const connection = openConnection(panel, wiring, 0);
board.spi.setup({ sck: pins.sck, mosi: pins.mosi, baud: board.baud });
