import { Graphics } from "./graphics.js";

const builtIns = new Set<unknown>(
  Object.getOwnPropertyNames(Graphics.prototype)
    .filter((name) => name !== "constructor")
    .map((name) => Reflect.get(Graphics.prototype, name)),
);

/**
 * Espruino finds a built-in method only through an instance, so `Graphics.prototype.clear` is
 * undefined, while `Object.create(Graphics.prototype).clear` is the method.
 */
const prototype: object = new Proxy(Graphics.prototype, {
  get: (target, name, receiver) => {
    const member: unknown = Reflect.get(target, name, receiver);
    return receiver === prototype && builtIns.has(member) ? undefined : member;
  },
});

/** `Graphics` as device code sees it. */
export const GlobalGraphics = Object.defineProperties(function () {}, {
  prototype: { value: prototype },
  createArrayBuffer: { value: Graphics.createArrayBuffer, writable: true },
  createCallback: { value: Graphics.createCallback, writable: true },
  createImage: { value: Graphics.createImage, writable: true },
  [Symbol.hasInstance]: { value: (value: unknown) => value instanceof Graphics },
});
