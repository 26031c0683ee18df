import { Gatt } from "../../src/format/radio.js";
import { LinkLost, sightingOf, type Link, type Radio, type Sighting } from "../link/link.js";
import { connect, disconnect, hear, openChannel } from "./central.js";
import type { Chip } from "./chip/chip.js";
import type { EmulatedDevice } from "./device.js";
import type { Advertiser } from "./softdevice/advertiser.js";
import type { CentralOptions } from "./softdevice/connection.js";

const MANUFACTURER_DATA = 0xff;
const COMPANY_BYTES = 2;
const TAG_CHANNEL = { toChip: Number(Gatt.ToTag), fromChip: Number(Gatt.FromTag) };

function sightingFrom({ fields }: Advertiser): Sighting | undefined {
  const data = fields.get(MANUFACTURER_DATA);
  if (!data || data.length < COMPANY_BYTES) return undefined;
  return sightingOf(data.readUInt16LE(), Uint8Array.from(data.subarray(COMPANY_BYTES)));
}

/** The air between the host's link code and one emulated tag. */
export class EmulatedRadio implements Radio {
  /** The connections made so far. */
  links = 0;
  /** Called as each connection is made, before the firmware hears of it. */
  onConnect?: () => void;
  private readonly chip: Chip;

  constructor(
    device: EmulatedDevice,
    public options: CentralOptions = {},
  ) {
    this.chip = device.chip;
  }

  async scan(forMs: number): Promise<Sighting[]> {
    let latest: Sighting | undefined;
    hear(this.chip, forMs, (advertiser) => {
      latest = sightingFrom(advertiser) ?? latest;
      return false;
    });
    return latest ? [latest] : [];
  }

  async connect(tagId: string, withinMs: number): Promise<Link | undefined> {
    const { chip } = this;
    const isTag = (advertiser: Advertiser): boolean => sightingFrom(advertiser)?.tagId === tagId;
    const connection = connect(chip, withinMs, this.options, isTag);
    if (!connection) return undefined;
    this.links++;
    this.onConnect?.();

    const toTag = openChannel(chip, connection, TAG_CHANNEL);
    if (!toTag) {
      disconnect(chip, connection);
      throw new LinkLost("The tag's service was not found.");
    }
    const { notifications } = connection;
    const checkOpen = (): void => {
      if (!connection.isOpen) throw new LinkLost("The tag dropped the link.");
    };
    return {
      packetBytes: connection.packetBytes,
      async write(packet) {
        checkOpen();
        connection.write(toTag, packet);
      },
      async read(ms) {
        chip.runFor(ms, () => notifications.length > 0 || !connection.isOpen);
        if (!notifications.length) checkOpen();
        return notifications.shift();
      },
      close: async () => disconnect(chip, connection),
    };
  }

  async close(): Promise<void> {}
}
