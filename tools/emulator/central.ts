/** What a Bluetooth central does with the emulated chip. Waiting moves virtual time. */
import type { Chip } from "./chip/chip.js";
import type { Advertiser } from "./softdevice/advertiser.js";
import type { Attribute } from "./softdevice/attributes.js";
import type { CentralOptions, Connection } from "./softdevice/connection.js";

/** For the exchange of MTUs and the discovery of services. */
const DISCOVERY_MS = 400;
/** Longer than the longest connection interval. */
const EVENT_PATIENCE_MS = 5000;

/** Runs until an advertisement that is wanted has just gone out. False if none does in time. */
export function hear(
  chip: Chip,
  withinMs: number,
  isWanted: (advertiser: Advertiser) => boolean,
): boolean {
  let heard = chip.counts.advertisements;
  return chip.runFor(withinMs, () => {
    const isNew = chip.counts.advertisements > heard;
    heard = chip.counts.advertisements;
    return isNew && isWanted(chip.hardware.softDevice.bluetooth.advertiser);
  });
}

/** A central hears one advertisement, and answers the next. */
export function connect(
  chip: Chip,
  withinMs: number,
  options: CentralOptions,
  isWanted: (advertiser: Advertiser) => boolean = () => true,
): Connection | undefined {
  let count = 0;
  const isSecond = (advertiser: Advertiser): boolean =>
    advertiser.active?.isConnectable === true && isWanted(advertiser) && ++count === 2;
  if (!hear(chip, withinMs, isSecond)) return undefined;
  return chip.hardware.softDevice.bluetooth.connect(options);
}

/** Subscribes to one characteristic, and gives the other to write to. Nothing if either is missing. */
export function openChannel(
  chip: Chip,
  connection: Connection,
  uuids: { readonly toChip: number; readonly fromChip: number },
): Attribute | undefined {
  chip.runFor(DISCOVERY_MS);
  const { attributes } = chip.hardware.softDevice.bluetooth;
  const [toChip, fromChip] = [attributes.find(uuids.toChip), attributes.find(uuids.fromChip)];
  if (!connection.isOpen || !toChip || !fromChip) return undefined;
  connection.subscribe(fromChip);
  chip.runFor(EVENT_PATIENCE_MS, () => !connection.isSending);
  return toChip;
}

/** It returns once the firmware has dealt with the disconnection. */
export function disconnect(chip: Chip, connection: Connection): void {
  connection.close();
  chip.runFor(EVENT_PATIENCE_MS, () => !connection.isOpen && chip.isIdle);
}
