/** What Espruino 2v29 takes over the language, in microseconds on an emulated nRF52832. */
import type { AnyNode } from "acorn";
import type { Search } from "./scopes.js";
import { isFunction, propertyName } from "./syntax.js";

/** Espruino reads all of a function at each call: also the branches that it does not take. */
export const readingTime = (tokens: number, characters: number): number =>
  2.6 * tokens + 0.7 * characters;

/** To pass one name in a scope. */
export const NAME_TIME = 0.37;
const SCOPE_TIME = 6;
/** To find a built-in function among the globals, and a built-in member of an object. */
const BUILT_IN_GLOBAL_TIME = 80;
export const BUILT_IN_MEMBER_TIME = 160;
/** On the way to a built-in member, Espruino looks for the classes of the object among the globals. */
export const BUILT_IN_MEMBER_SEARCHES = 2;
export const INHERITED_METHOD_TIME = 60;

/** To wake, find what is due and go back to sleep. */
export const IDLE_LOOP_TIME = 200;

const BUILT_IN_PROPERTIES = ["length", "buffer", "byteOffset", "byteLength", "PI"];

const NODE_TIMES: Partial<Record<AnyNode["type"], number>> = {
  BinaryExpression: 21,
  ConditionalExpression: 11,
  LogicalExpression: 6,
  NewExpression: 130,
  ObjectExpression: 6,
  ParenthesizedExpression: 8,
  Property: 42,
  TemplateLiteral: 80,
  ThisExpression: 17,
  UnaryExpression: 18,
  UpdateExpression: 43,
  VariableDeclarator: 36,
};
const OTHER_NODE_TIME = 7;

/** To run the node itself, without its children or the search for a name. */
export function nodeTime(node: AnyNode): number {
  if (isFunction(node)) return 100 + 50 * node.params.length;
  switch (node.type) {
    case "Identifier":
      return 11;
    case "Literal":
      return typeof node.value === "string" ? 22 + 2 * node.value.length : 19;
    case "AssignmentExpression":
      return node.operator === "=" ? 17 : 46;
    case "ArrayExpression":
      return 14 + 15 * node.elements.length;
    case "MemberExpression":
      return node.computed ? 17 : 13;
    default:
      return NODE_TIMES[node.type] ?? OTHER_NODE_TIME;
  }
}

/** To enter and leave a function. */
export const entryTime = (parameters: number): number => 115 + 32 * parameters;

export const readsBuiltInProperty = (node: AnyNode): boolean =>
  BUILT_IN_PROPERTIES.includes(propertyName(node) ?? "");

/** Apart from the pass through the globals. Once used, a built-in class is one of them. */
export function searchTime(name: string, { scopes, names, isFound }: Search): number {
  const isBuiltIn = !isFound && /^([a-z]\w{3,}|D\d+)$/.test(name) && name !== "exports";
  return scopes * SCOPE_TIME + names * NAME_TIME + (isBuiltIn ? BUILT_IN_GLOBAL_TIME : 0);
}
