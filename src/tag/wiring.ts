import { board, panel, pins } from "../chosen.js";
import { openConnection, type Connection } from "../display/connection.js";

export const setUpSpi = (): void =>
  board.spi.setup({ sck: pins.sck, mosi: pins.mosi, baud: board.baud });

export function connectPanel(): Connection {
  const wiring = Object.assign({ spi: board.spi, baud: board.baud, resetMs: board.resetMs }, pins);
  const connection = openConnection(panel, wiring, 0);
  setUpSpi();
  return connection;
}
