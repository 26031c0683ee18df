/** How a tag is found and reached over BLE. docs/protocol.md describes it in full. */

export const enum Gatt {
  Service = "8f1e0001-5a3c-4d7b-9e21-696e6b746167",
  /** 16 bits, because Espruino on an ESP32 cuts a characteristic's UUID down to that. */
  ToTag = 0xe1a1,
  FromTag = 0xe1a2,
}

export const enum Maker {
  /** Espruino's company identifier, which its boards may use. */
  Company = 0x0590,
  /** Tells a tag from other Espruino boards. */
  Mark = 0x1c,
}

/** Offsets in the advertisement's manufacturer data, after the company identifier. */
export const enum Advert {
  Mark = 0,
  Version = 1,
  TagId = 2,
  Status = 6,
  Length = 14,
}
