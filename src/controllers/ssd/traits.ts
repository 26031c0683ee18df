/** What sets each SSD chip apart, for its features. What a record leaves out is refused. */
import { Ssd } from "./commands.js";

/** @internal */
export interface SsdTraits {
  /** The commands that program OTP. Without the list, no raw command is sent. */
  otpCommands?: readonly number[];
  /** The bytes of a host waveform, for each pass of a refresh. */
  waveformLengths?: readonly number[];
  isBusyAfterWaveform?: boolean;
  /** For temperature, low supply, high voltage and VCOM. */
  hasSensors?: boolean;
  /** Of RAM, the user ID, the display options and the CRC. */
  hasReadBack?: boolean;
  hasPatternFill?: boolean;
  /** Where the table of gate voltages starts. Unset if the datasheet has no voltage tables. */
  leastGateVolts?: number;
  hasFrameRates?: boolean;
  /** For `Border`: plus a row of the waveform, and left floating. */
  drivenBorder: number;
  floatingBorder: number;
  lacksBlackBorder?: boolean;
}

/** A function, so that the records stay in flash, as source text, until one is needed. */
export function ssdTraits(chipName: string): SsdTraits | undefined {
  const otpCommands = [
    Ssd.ProgramInitialCode,
    Ssd.ProgramVcom,
    Ssd.ProgramWaveform,
    Ssd.ProgramSelection,
    Ssd.ProgramMode,
  ];
  switch (chipName) {
    case "SSD1675B":
      return {
        otpCommands,
        waveformLengths: [100],
        hasSensors: true,
        hasReadBack: true,
        hasPatternFill: true,
        leastGateVolts: 12,
        hasFrameRates: true,
        drivenBorder: 0x00,
        floatingBorder: 0xc0,
      };
    case "SSD1680":
      return {
        otpCommands,
        waveformLengths: [153],
        hasSensors: true,
        hasReadBack: true,
        hasPatternFill: true,
        leastGateVolts: 10,
        drivenBorder: 0x04,
        floatingBorder: 0xc0,
      };
    case "IL3895":
      return {
        otpCommands,
        waveformLengths: [29, 29],
        isBusyAfterWaveform: true, // Good Display's demo waits there
        drivenBorder: 0x00,
        floatingBorder: 0x71,
        lacksBlackBorder: true,
      };
  }
}
