import { type AnyNode, parse } from "acorn";
import { full } from "acorn-walk";
import { instrument, METER } from "../meter/instrument.js";
import type { Meter } from "../meter/meter.js";

export type Globals = Record<string, unknown>;

interface Compiled {
  run: (scope: object, meter?: Meter) => unknown;
  /** Every name that the code declares or assigns to. Any of them may become a global. */
  names: Set<string>;
}

/** A fleet runs the same firmware on every tag, so it is parsed once. */
const compiled = new Map<string, Compiled>();
const CACHE_SIZE = 64;

function assignedName(node: AnyNode): string | undefined {
  const assigns = node.type === "AssignmentExpression" || node.type === "ForInStatement";
  const declares = ["VariableDeclarator", "FunctionDeclaration", "ClassDeclaration"];
  const target = assigns ? node.left : declares.includes(node.type) && "id" in node && node.id;
  return target && target.type === "Identifier" ? target.name : undefined;
}

/** Turns a top-level declaration into an assignment, so that it outlives the upload. */
function asGlobal(node: AnyNode, text: string): string {
  if (node.type === "VariableDeclaration") return `var${text.slice(node.kind.length)}`;
  const isNamed = node.type === "FunctionDeclaration" || node.type === "ClassDeclaration";
  return isNamed ? `${assignedName(node)} = ${text};` : text;
}

function compile(code: string, isModule: boolean): Compiled {
  const program = parse(code, { ecmaVersion: 2020 });
  const names = new Set<string>();
  full(program, (node) => names.add(assignedName(node) ?? ""));

  let body = code;
  if (isModule) {
    // In Espruino `exports` and `module.exports` are one variable, so either may be assigned to.
    body = `return ((exports) => {
      const module = { get exports() { return exports; }, set exports(value) { exports = value; } };
      (function () {;${code}\n}).call(exports);
      return exports;
    })({});`;
  } else {
    for (const node of program.body.toReversed()) {
      const text = asGlobal(node, code.slice(node.start, node.end));
      body = body.slice(0, node.start) + text + body.slice(node.end);
    }
  }
  const source = `with (arguments[0]) {const ${METER} = arguments[1];${body}\n}`;
  return { run: new Function(source) as Compiled["run"], names };
}

/**
 * A device's global scope. It hides the host's globals and keeps devices apart, but it is no
 * sandbox: device code has the rights of the test that runs it.
 */
export class Scope {
  /** Code that is loaded once this is set reports to it. */
  meter?: Meter;
  private readonly names = new Set<string>();
  private readonly proxy: object;

  constructor(private readonly globals: Globals) {
    this.proxy = new Proxy(globals, {
      has: (_, name) =>
        typeof name === "string" && (name in globals || name in globalThis || this.names.has(name)),
    });
  }

  run(code: string): void {
    this.load(code, false).run.call(this.globals, this.proxy, this.meter);
  }

  runModule(code: string): unknown {
    return this.load(code, true).run(this.proxy, this.meter);
  }

  private load(code: string, isModule: boolean): Compiled {
    const key = `${isModule}:${Boolean(this.meter)}:${code}`;
    const unit =
      compiled.get(key) ?? compile(this.meter ? instrument(code, isModule) : code, isModule);
    compiled.delete(key);
    compiled.set(key, unit);
    if (compiled.size > CACHE_SIZE) compiled.delete([...compiled.keys()][0]);
    unit.names.forEach((name) => this.names.add(name));
    return unit;
  }
}
