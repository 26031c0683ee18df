import type { AnyNode } from "acorn";

export type FunctionNode = Extract<AnyNode, { params: unknown }>;
export type CallNode = Extract<AnyNode, { callee: unknown }>;
export type LoopNode = Extract<AnyNode, { type: `${"For" | "While" | "Do"}${string}` }>;

export const isFunction = (node: AnyNode): node is FunctionNode => "params" in node;
export const isCall = (node: AnyNode): node is CallNode => "callee" in node;
export const isLoop = (node: AnyNode): node is LoopNode => /^(For|While|Do)/.test(node.type);

/** The `name` of `object.name`. */
export function propertyName(node: AnyNode): string | undefined {
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  return node.property.type === "Identifier" ? node.property.name : undefined;
}

/** The simulator's own calls, with which it runs code and fetches results. They cost nothing. */
export function isSimulatorCall(node: AnyNode): boolean {
  if (!isCall(node)) return false;
  const owner = node.callee.type === "MemberExpression" ? node.callee.object : node.callee;
  return owner.type === "Identifier" && (owner.name === "$S" || owner.name === "$H");
}

/** Whether `child` may run never, or many times, when `parent` runs once. */
export function runsOnItsOwn(parent: AnyNode, child: AnyNode): boolean {
  if (isFunction(parent)) return child === parent.body;
  if (parent.type === "ConditionalExpression") return child !== parent.test;
  if (parent.type === "LogicalExpression") return child === parent.right;
  if (isLoop(parent)) {
    const repeated = [
      parent.body,
      "test" in parent && parent.test,
      "update" in parent && parent.update,
    ];
    return repeated.some((part) => part === child);
  }
  const isSimple = /(Statement|Declaration)$/.test(child.type) && child.type !== "BlockStatement";
  return isSimple && parent.type !== "LabeledStatement";
}
