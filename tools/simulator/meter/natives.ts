import { costOf, type NativeCost } from "./native-costs.js";

/** Shared by all devices, as the host's built-ins are. */
const costs = new WeakMap<object, NativeCost>();
const seen = new WeakSet<object>();

const isObject = (value: unknown): value is object => Object(value) === value;

/** Typed arrays share their methods, so they share a name here. */
const ownerName = (name: string): string => (/\d.*Array$/.test(name) ? "View" : name);

function registerMembers(owner: unknown, name: string): void {
  if (!isObject(owner) || seen.has(owner)) return;
  seen.add(owner);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    const isNew = typeof value === "function" && key !== "constructor" && !costs.has(value);
    if (isNew) costs.set(value, costOf(`${name}.${key}`));
  }
  const parent: unknown = Object.getPrototypeOf(owner);
  if (parent !== Object.prototype && parent !== Function.prototype) registerMembers(parent, name);
}

/** Notes the functions that are native on a board. Call it before any device code has run. */
export function registerNatives(builtIns: Iterable<[name: string, value: unknown]>): void {
  for (const [name, value] of builtIns) {
    if (name === "global" || name === "globalThis") continue;
    registerMembers(value, ownerName(name));
    if (typeof value !== "function") continue;
    costs.set(value, costOf(ownerName(name)));
    registerMembers(value.prototype, ownerName(name));
  }
}

export const nativeCostOf = (callee: object): NativeCost | undefined => costs.get(callee);
