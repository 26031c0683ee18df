/** The numbers of the S132 v3 SoftDevice's interface. */

export enum Status {
  Success = 0,
  NotEnabled = 2,
  NoMemory = 4,
  NotFound = 5,
  InvalidParameter = 7,
  InvalidState = 8,
  InvalidLength = 9,
  InvalidFlags = 10,
  DataSize = 12,
  Forbidden = 15,
  InvalidAddress = 16,
  Busy = 17,
  TooManyConnections = 18,
  InvalidConnection = 0x3002,
  InvalidAttribute = 0x3003,
  NoTransmitBuffers = 0x3004,
  SystemAttributesMissing = 0x3401,
}

export enum BleEvent {
  PacketsSent = 0x01,
  Connected = 0x10,
  Disconnected = 0x11,
  ParametersUpdated = 0x12,
  Timeout = 0x1b,
  Written = 0x50,
  SystemAttributesMissing = 0x52,
  MtuRequested = 0x55,
}

export enum SystemEvent {
  FlashSucceeded = 2,
  FlashFailed = 3,
}

export enum DisconnectReason {
  TimedOut = 0x08,
  ByCentral = 0x13,
  ByFirmware = 0x16,
}

/** One of the SoftDevice's functions. Its arguments are R0 to R3. */
export type Call = (...args: [number, number, number, number]) => Status;

/** By their names in Nordic's headers. */
export type Calls = Readonly<Record<`sd_${string}`, Call>>;

/** For a setting that changes nothing here. */
export const accept: Call = () => Status.Success;
