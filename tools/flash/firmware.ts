import type { Board } from "../boards.js";

/** From `process.env`. */
export interface Identity {
  version: string;
  boardName: string;
  modules: string;
}

export const IDENTITY =
  '{version:""+process.env.VERSION,boardName:""+process.env.BOARD,modules:""+process.env.MODULES}';

/** The interpreter's build for a PC, which stands in for any board. */
export const LINUX = "LINUX";

const OLDEST = { major: 2, minor: 29 };
const NEEDED_MODULES = ["crypto", "heatshrink"];

export function isSupportedVersion(version: string): boolean {
  const [, major, minor] = (/^(\d+)v(\d+)/.exec(version) ?? []).map(Number);
  return major > OLDEST.major || (major === OLDEST.major && minor >= OLDEST.minor);
}

/** Builds for one board differ only after an underscore: ESP32 and ESP32_IDF4. */
const hardwareOf = (build: string): string => build.split("_")[0];

/** Why this firmware will not do, and the fix. */
export function firmwareProblem(found: Identity, board: Board): string | undefined {
  const { build } = board.firmware;
  if (!isSupportedVersion(found.version)) {
    const oldest = `${OLDEST.major}v${OLDEST.minor}`;
    return `it runs Espruino ${found.version}. Update it to ${oldest} or later.`;
  }
  if (found.boardName !== LINUX && hardwareOf(found.boardName) !== hardwareOf(build)) {
    return `the device is ${found.boardName}, but ${board.name} is ${build}. Check the board and the port.`;
  }
  const missing = NEEDED_MODULES.filter((name) => !found.modules.split(",").includes(name));
  if (missing.length) {
    return `its Espruino lacks ${missing.join(" and ")}. Install the standard ${build} build.`;
  }
  return undefined;
}
