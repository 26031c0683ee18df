/** The SoftDevice's functions that have nothing to do with Bluetooth. */
import type { Core } from "../chip/core.js";
import type { Flash } from "../chip/flash.js";
import type { Interrupts } from "../chip/interrupts.js";
import { BOOTLOADER_START, PAGE_BYTES, STORAGE_START, WORD_BYTES } from "../chip/memory.js";
import { accept, Status, SystemEvent, type Calls } from "./codes.js";
import type { Events } from "./events.js";

const FLASH_EVENT_DELAY_US = 50;
const RANDOM_POOL_BYTES = 64;
const STEPS_PER_DEGREE = 4;

const isWritable = (address: number, bytes: number): boolean =>
  address >= STORAGE_START && address + bytes <= BOOTLOADER_START;

export function systemCalls(
  core: Core,
  interrupts: Interrupts,
  flash: Flash,
  events: Events,
): Calls {
  const { memory, time, conditions } = core;

  function announce(hasSucceeded: boolean): Status {
    const event = hasSucceeded ? SystemEvent.FlashSucceeded : SystemEvent.FlashFailed;
    time.after(FLASH_EVENT_DELAY_US, () => events.postSystem(event));
    return Status.Success;
  }

  return {
    sd_app_evt_wait() {
      interrupts.waitForEvent();
      return Status.Success;
    },
    sd_flash_page_erase(page) {
      if (!isWritable(page * PAGE_BYTES, PAGE_BYTES)) return Status.Forbidden;
      return announce(flash.erase(page * PAGE_BYTES));
    },
    sd_flash_write(destination, source, words) {
      const bytes = words * WORD_BYTES;
      if (destination % WORD_BYTES || source % WORD_BYTES) return Status.InvalidAddress;
      if (!bytes || bytes > PAGE_BYTES) return Status.InvalidLength;
      if (!isWritable(destination, bytes)) return Status.Forbidden;
      return announce(flash.write(destination, memory.copy(source, bytes)));
    },
    sd_temp_get(destination) {
      memory.write32(destination, Math.round(conditions.celsius * STEPS_PER_DEGREE));
      return Status.Success;
    },
    sd_rand_application_bytes_available_get(destination) {
      memory.write8(destination, RANDOM_POOL_BYTES);
      return Status.Success;
    },
    sd_rand_application_vector_get(destination, length) {
      for (let at = 0; at < length; at++) memory.write8(destination + at, core.random(256));
      return Status.Success;
    },
    sd_clock_hfclk_request: accept,
    sd_clock_hfclk_release: accept,
  };
}
