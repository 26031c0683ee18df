/**
 * Espruino finds a variable by walking through all that were declared before it. In the firmware,
 * which has 170, that is a sixth of the time. So those that are named most often come first.
 */
import type { AnyNode, Program, VariableDeclarator } from "acorn";
import { Analysis, isFunction, type Variable } from "./check/analysis.js";

/** For a minified script that is one `let`, then statements. Any other is left as it is. */
export function inLookupOrder(code: string): string {
  const script = new Analysis(code);
  const [declaration] = (script.nodes[0] as Program).body;
  if (declaration?.type !== "VariableDeclaration") return code;

  const declaredAs = (node: AnyNode): VariableDeclarator | undefined =>
    declaration.declarations.find(({ start, end }) => start <= node.start && node.end <= end);
  const definesFunction = (declarator?: VariableDeclarator): boolean =>
    Boolean(declarator?.init && isFunction(declarator.init));
  // What is named anywhere else is looked up once, at boot.
  const usesOf = ({ id }: VariableDeclarator): number =>
    script.variables
      .find(({ declarations }: Variable) => declarations.some((name) => name === id))
      ?.uses.filter((use) => definesFunction(declaredAs(use))).length ?? 0;

  const declarators = declaration.declarations
    .map((declarator) => ({ declarator, uses: usesOf(declarator) }))
    .sort((a, b) => b.uses - a.uses)
    .map(({ declarator }) => script.text(definesFunction(declarator) ? declarator : declarator.id));
  // Values are worked out in the order that they had.
  const assignments = declaration.declarations
    .filter((declarator) => declarator.init && !definesFunction(declarator))
    .map((declarator) => script.text(declarator));
  return `let ${declarators.join()};${assignments.join()};${code.slice(declaration.end)}`;
}
