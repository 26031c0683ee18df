import { checkWiring, restPins, type Wiring } from "../bus/bus.js";
import { isBusy } from "../bus/busy.js";
import { settle, type Step, type Task } from "../bus/sequence.js";
import type { Frame, Mode } from "../controllers/controller.js";
import type { AnyPanel, Sequence } from "../panels/panel.js";

/** Drivers for all five panels hold RES# low this long. */
const RESET_MS = 10;
const SUPPLY_RISE_MS = 10;

/** @internal What is known of the glass. */
export interface Glass {
  /** One checksum for each strip; unset while the picture is unknown. */
  sums?: ArrayLike<number>;
  quickRefreshes: number;
}

/** @internal A task on a connected panel. */
export interface Link extends Frame {
  panel: AnyPanel;
  modes: readonly Mode[];
  quarterTurns: number;
  glass: Glass;
  /** What switches the drive voltage off. */
  shutdown?: Step;
}

export function openLink(panel: AnyPanel, wiring: Wiring, quarterTurns: number): Link {
  checkWiring(wiring);
  restPins(wiring);
  return Object.assign(
    {
      panel,
      modes: Object.keys(panel.sequences()) as Mode[],
      busyLevel: panel.controller.busyLevel,
      quarterTurns,
      tasks: [],
      glass: { quickRefreshes: 0 },
    } as Partial<Link>,
    wiring,
  ) as Link;
}

const reset = (task: Task): Step => [
  () => digitalWrite(task.rst, 0),
  { pauseMs: task.resetMs || RESET_MS },
  () => digitalWrite(task.rst, 1),
  settle,
];

/** Powers down in order if the chip still listens. The reset drops the drive voltage if not. */
const recover = (link: Link): Step => [
  !isBusy(link) && link.shutdown,
  reset,
  link.panel.controller.sleepCommand,
  restPins,
];

/** Wakes the panel, runs `steps`, and leaves it in deep sleep whatever happens. */
export function whileAwake(link: Link, steps: Step, shutdown: Step): Step {
  const isSwitched = link.power !== undefined;
  link.shutdown = shutdown;
  link.recovery = recover;
  if (isSwitched) digitalWrite(link.power as Pin, 1);
  return [
    isSwitched && { pauseMs: SUPPLY_RISE_MS },
    reset,
    link.panel.controller.afterReset,
    steps,
    shutdown,
    link.panel.controller.sleepCommand,
    restPins,
  ];
}

/** Puts the frame into RAM. */
export function loadFrame(link: Link): Step {
  const controller = link.panel.controller;
  return [
    link.isPartial && controller.openWindow && controller.openWindow(link),
    link.sendPlane(link, 0, controller.writeRows),
    link.planeCount > 1 && link.sendPlane(link, 1, controller.writeRows),
  ];
}

/** Sources disagree on whether an SSD chip swaps, copies or leaves its planes. This suits all three. */
function reloadFrame(link: Link): Step {
  link.isPartial = false;
  return !link.panel.controller.openWindow && loadFrame;
}

/** One whole update. `load` is `loadFrame`, with whatever must go before or after it. */
export function refreshCycle(link: Link, mode: Mode, load: Step): Step {
  link.isPartial = mode === "partial";
  return whileAwake(
    link,
    [() => (link.panel.sequences()[mode] as Sequence)(load), link.isPartial && reloadFrame],
    link.panel.controller.powerOff,
  );
}
