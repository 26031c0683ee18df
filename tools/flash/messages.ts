import type { Port } from "./port.js";

/** To the transport process. */
export type Request =
  { type: "open"; port: Port; baud: number } | { type: "write"; text: string } | { type: "close" };

/** From the transport process. `cause` is an error code or a back end's own words. */
export type Report =
  { type: "opened" } | { type: "data"; text: string } | { type: "ended"; cause: string };

/** The causes that the transport finds out for itself. */
export const CAUSE = {
  closed: "closed",
  timeout: "ETIMEDOUT",
  noBackEnd: "no back end",
  notFound: "not advertising",
  ambiguous: "name shared",
} as const;
