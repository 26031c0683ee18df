/**
 * Espruino runs code as it parses it, by recursive descent, so the C stack at any point follows
 * from the syntax around it. These are the frames of 2v29's parser on an MDBT42Q, in bytes.
 */
import type { AnyNode } from "acorn";
import { isFunction, propertyName } from "./syntax.js";

/** Any place that takes a value, such as an argument. */
const VALUE = 8;
/** A place that also takes values with commas between. */
const EXPRESSION = 16 + VALUE;
/** From a value down to its name, literal or brackets. */
const FACTOR = 72;
const CALL = FACTOR + 200;
const NEW = 32;
/** A native function's arguments are gathered on the stack. */
const NATIVE_ARGUMENTS = 72;
const STATEMENTS = 24;
const BLOCK = 8 + STATEMENTS;
const DEFINITION = FACTOR + 248;
const ARROW = DEFINITION + 88;
/** Below the parser: finding a name, reading a token, or arithmetic. */
const LEAF = 176;
/** A getter or a setter runs from inside whatever reads the property, with no call to see. */
const ACCESSOR = 720;

const STATEMENT_FRAMES: Partial<Record<AnyNode["type"], number>> = {
  ExpressionStatement: 0,
  ReturnStatement: 16,
  ThrowStatement: 8,
  IfStatement: 32,
  SwitchStatement: 48,
  WhileStatement: 104,
  DoWhileStatement: 104,
  ForStatement: 176,
  ForInStatement: 176,
  ForOfStatement: 176,
};

const PREFIX_FRAMES: Partial<Record<string, number>> = {
  typeof: FACTOR + 16,
  void: FACTOR + 88,
  delete: 32,
};

const isStatement = ({ type }: AnyNode): boolean => /(Statement|Declaration|Case)$/.test(type);

/** Only a minifier gives names of one or two letters. A longer one counts as native, to err high. */
function mayBeNative(callee: AnyNode): boolean {
  const name = callee.type === "Identifier" ? callee.name : propertyName(callee);
  return name === undefined || name.length > 2 || name === "on";
}

/** From a call's own depth to where the function starts. */
export const callFrames = (call: AnyNode): number =>
  call.type === "NewExpression" ? CALL + NEW : CALL;

/** The depth at which a function's body runs, from where the function starts. */
export function bodyFrames(body: AnyNode, owner: AnyNode | undefined): number {
  const isAccessor = owner && "kind" in owner && (owner.kind === "get" || owner.kind === "set");
  const start = isAccessor ? ACCESSOR : 0;
  if (body.type !== "BlockStatement") return start + EXPRESSION;
  // A body that starts with `return` is stored as the bare expression.
  return body.body.at(0)?.type === "ReturnStatement" ? start - STATEMENTS - 16 : start;
}

/** How much deeper than `parent` its `child` is parsed. */
export function framesBetween(parent: AnyNode, child: AnyNode): number {
  const own = STATEMENT_FRAMES[parent.type];
  if (own !== undefined) {
    if (child.type === "BlockStatement") return own + 8 + BLOCK - STATEMENTS;
    return isStatement(child) ? own : own + EXPRESSION;
  }
  switch (parent.type) {
    case "BlockStatement":
      return child.type === "BlockStatement" ? 88 + BLOCK : STATEMENTS;
    case "TryStatement":
      return 32 + BLOCK - STATEMENTS;
    case "VariableDeclaration":
      return 32 + VALUE;
    case "AssignmentExpression":
      return child === parent.right ? 24 : 0;
    case "ConditionalExpression":
      return child === parent.test ? 0 : 16 + VALUE;
    case "BinaryExpression":
    case "LogicalExpression":
      return child === parent.right ? 120 : 0;
    case "UnaryExpression":
      return PREFIX_FRAMES[parent.operator] ?? 24;
    case "UpdateExpression":
      return parent.prefix ? 16 : 0;
    case "CallExpression":
    case "NewExpression":
      if (child === parent.callee) return 0;
      return callFrames(parent) + (mayBeNative(parent.callee) ? NATIVE_ARGUMENTS : 0) + VALUE;
    case "MemberExpression":
      return child === parent.object ? 0 : FACTOR + 40 + VALUE;
    case "ParenthesizedExpression":
      return FACTOR + 24 + VALUE;
    case "ArrayExpression":
      return FACTOR + 32 + VALUE;
    case "ObjectExpression":
      return FACTOR + 96 + VALUE;
    case "TemplateLiteral":
      return FACTOR + 88 + 136 + EXPRESSION;
    case "ClassBody":
      return 48;
    // To find where an arrow function ends, Espruino parses its expression.
    case "ArrowFunctionExpression":
      return ARROW + VALUE;
    default:
      return 0;
  }
}

/** How much deeper than the node Espruino gets for the node alone, apart from what it calls. */
export function ownFrames(node: AnyNode): number {
  if (isFunction(node))
    return (node.type === "ArrowFunctionExpression" ? ARROW : DEFINITION) + LEAF;
  const isCall = node.type === "CallExpression" || node.type === "NewExpression";
  return (isCall ? callFrames(node) : FACTOR) + LEAF;
}

/** The depth at which the idle loop starts each kind of work. */
export const IDLE_LOOP_FRAMES = { code: 864, callback: 792, reaction: 1160 };
