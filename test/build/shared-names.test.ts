import { expect, it } from "vitest";
import { checkSharedNames, SHARED_NAMES } from "../../tools/build/shared-names.js";

it("gives no two shared members the same name", () => {
  const names = Object.values(SHARED_NAMES);
  expect(new Set(names).size).toBe(names.length);
});

it("refuses a shared member that has no fixed name", () => {
  for (const name of ["novelty", "toString"]) {
    expect(() => checkSharedNames(new Set([name]), new Set())).toThrow("add it to SHARED_NAMES");
  }
});

it("refuses to shorten a shared member that something else needs as it is spelled", () => {
  expect(() => checkSharedNames(new Set(["stride"]), new Set(["stride"]))).toThrow("`stride`");
  expect(() => checkSharedNames(new Set(["width"]), new Set(["width"]))).not.toThrow();
});
