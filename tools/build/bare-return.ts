import { Analysis, isFunction } from "./check/analysis.js";

/**
 * Espruino keeps a function's text without its braces, and wants a value after a `return` that ends
 * that text. The minifier leaves out the semicolon that would tell it otherwise.
 */
export function closeBareReturns(code: string): string {
  const script = new Analysis(code);
  const functionEnds = new Set(script.nodes.filter(isFunction).map(({ end }) => end));
  return script
    .all("ReturnStatement")
    .filter((node) => script.text(node) === "return" && functionEnds.has(node.end + "}".length))
    .sort((a, b) => b.end - a.end)
    .reduce((text, { end }) => `${text.slice(0, end)};${text.slice(end)}`, code);
}
