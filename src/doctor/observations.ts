/** What the probe saw. The host judges it. */

/** BUSY, read against each of the pin's pull resistors. A line that nothing drives follows them. */
export interface BusyReading {
  pulledUp: number;
  pulledDown: number;
}

/** One reset pulse, and what the panel did from then until it was told to sleep. */
export interface Trial {
  pulseMs: number;
  resetEdges: number;
  /** Once the panel has had the time to start. */
  atRest: BusyReading;
  /** The answer to the status command of this panel's controller family. */
  ownStatus: number;
  /** The same for the other family, asked only if BUSY rests where that family's does. */
  otherStatus?: number;
  /** For a command that makes the controller busy. Unset if it was not safe to send. */
  commandEdges?: number;
  /** Whether BUSY came back from that command. */
  commandEnded?: boolean;
  sleepEdges: number;
  /** For the same command after deep sleep. Sent only if nothing else shows that data arrives. */
  edgesAsleep?: number;
}

export interface Supply {
  /** The microcontroller's own, where it can measure that. */
  boardVolts?: number;
  /** What the controller's detector says with the booster on, where it can be read. */
  panelSaysLow?: boolean;
  /** The code of the error that kept it from saying. */
  failedWith?: string;
}
