/** Rewrites device code so that it tells a `Meter` what it runs, and makes its calls through it. */
import { type AnyNode, parse, type Program, type Token } from "acorn";
import { fullAncestor } from "acorn-walk";
import { Edits } from "./edits.js";
import { Scopes } from "./scopes.js";
import { bodyFrames, callFrames, framesBetween, ownFrames } from "./stack-frames.js";
import * as times from "./syntax-times.js";
import {
  type CallNode,
  isCall,
  isFunction,
  isLoop,
  isSimulatorCall,
  runsOnItsOwn,
} from "./syntax.js";

/** The name by which instrumented code knows its meter. */
export const METER = "$meter";

/** The arguments of `Meter.run`. */
interface Work {
  microseconds: number;
  tokens: number;
  globalSearches: number;
}

const noWork = (): Work => ({ microseconds: 0, tokens: 0, globalSearches: 0 });

export function instrument(code: string, isModule: boolean): string {
  return new Instrumenter(code, isModule).toString();
}

class Instrumenter {
  private readonly tokens: Token[] = [];
  private readonly program: Program;
  private readonly scopes: Scopes;
  private readonly edits: Edits;
  private readonly tokenStarting = new Map<number, number>();
  private readonly tokenAfter = new Map<number, number>();
  /** What each node comes to with those of its children that always run with it. */
  private readonly work = new Map<AnyNode, Work>();
  /** How much deeper than each node the parser gets inside it. */
  private readonly reach = new Map<AnyNode, number>();

  constructor(
    code: string,
    private readonly isModule: boolean,
  ) {
    this.program = parse(code, { ecmaVersion: 2020, preserveParens: true, onToken: this.tokens });
    this.tokens.slice(0, -1).forEach(({ start, end }, index) => {
      this.tokenStarting.set(start, index);
      this.tokenAfter.set(end, index + 1);
    });
    this.scopes = new Scopes(this.program);
    this.edits = new Edits(code);
    // The walk reaches a node after its children.
    fullAncestor(this.program, (node, _, ancestors) => this.visit(node, ancestors));
  }

  toString(): string {
    const globals = this.isModule ? [] : this.scopes.namesIn(this.program);
    const reading = this.reading(this.tokens.slice(0, -1));
    return `${METER}.declare(${JSON.stringify(globals)});${charge(reading, 0)};${this.edits}`;
  }

  private visit(node: AnyNode, path: readonly AnyNode[]): void {
    const parent = path.at(-2);
    if (!parent) return;
    const work = this.workOf(node);
    const isFree = isSimulatorCall(node);
    if (isFree) Object.assign(work, noWork());
    else this.addOwnWork(work, node, path);
    const reach = isFree ? 0 : Math.max(this.reach.get(node) ?? 0, ownFrames(node));
    if (isCall(node) && !isFree) this.routeCall(node, path);

    const isOnItsOwn = runsOnItsOwn(parent, node) || (isSimulatorCall(parent) && isBracketed(node));
    if (isOnItsOwn) this.chargeFor(node, parent, work, depthOf(path) + reach);
    else add(this.workOf(parent), work);
    // Espruino skips a block by counting braces, but parses anything else that it does not run.
    if (node.type !== "BlockStatement") {
      const below = framesTo(node, parent) + reach;
      this.reach.set(parent, Math.max(this.reach.get(parent) ?? 0, below));
    }
  }

  private workOf(node: AnyNode): Work {
    const work = this.work.get(node) ?? noWork();
    this.work.set(node, work);
    return work;
  }

  private addOwnWork(work: Work, node: AnyNode, path: readonly AnyNode[]): void {
    const parent = path[path.length - 2];
    const isDeclared =
      (isFunction(parent) && node !== parent.body) || ("id" in parent && parent.id === node);
    if (isDeclared) return;
    work.microseconds += times.nodeTime(node);
    if (node.type === "Identifier") {
      const search = this.scopes.search(node.name, path);
      work.microseconds += times.searchTime(node.name, search);
      // A script's own names are the globals, so the search has passed them already.
      if (!search.isFound && this.isModule) work.globalSearches++;
    } else if (isLoop(node) && !("right" in node)) {
      // Each turn pays for reading the body, and the function has paid for the first.
      add(work, this.reading(this.tokensOf(node.body)), -1);
    } else if (times.readsBuiltInProperty(node)) {
      work.microseconds += times.BUILT_IN_MEMBER_TIME;
      work.globalSearches += times.BUILT_IN_MEMBER_SEARCHES;
    }
  }

  private chargeFor(node: AnyNode, parent: AnyNode, work: Work, depth: number): void {
    if (isFunction(parent)) work.microseconds += times.entryTime(parent.params.length);
    if (isFunction(parent) || isLoop(parent)) add(work, this.reading(this.tokensOf(node)));
    const call = charge(work, depth);
    if (!/(Statement|Declaration)$/.test(node.type)) this.edits.wrap(`(${call},`, node, ")");
    else if (/^(Program|BlockStatement|Switch)/.test(parent.type))
      this.edits.wrap(`;${call};`, node, "");
    else if (node.type !== "BlockStatement") this.edits.wrap(`{${call};`, node, "}");
    else this.edits.replace({ start: node.start, end: node.start + 1 }, `{${call};`);
  }

  /** `a.b(c)` becomes `call(depth, self = a, self.b, [c])`. */
  private routeCall(node: CallNode, path: readonly AnyNode[]): void {
    const { edits } = this;
    const { callee } = node;
    const depth = depthOf(path) + callFrames(node);
    if (!canTakeApart(node, path)) {
      if (path.some(({ type }) => type === "ChainExpression")) return;
      return edits.wrap(`${METER}.within(${depth},()=>`, node, ")");
    }
    const hasBrackets = node.end > callee.end;
    if (hasBrackets) {
      edits.replace(this.tokens[Number(this.tokenAfter.get(callee.end))], ",[");
      edits.replace({ start: node.end - 1, end: node.end }, "]");
    }
    if (node.type === "NewExpression") {
      edits.replace(this.tokens[Number(this.tokenStarting.get(node.start))], "");
      edits.wrap(` ${METER}.construct(${depth},`, node, hasBrackets ? ")" : ",[])");
    } else if (callee.type === "MemberExpression") {
      edits.wrap("", callee.object, `,${METER}.self`);
      edits.wrap(` ${METER}.call(${depth},${METER}.self=`, node, ")");
    } else edits.wrap(` ${METER}.call(${depth},void 0,`, node, ")");
  }

  private tokensOf({ start, end }: AnyNode): Token[] {
    return this.tokens.slice(this.tokenStarting.get(start), this.tokenAfter.get(end));
  }

  private reading(tokens: readonly Token[]): Work {
    const characters = tokens.reduce((sum, { start, end }) => sum + end - start, 0);
    const microseconds = times.readingTime(tokens.length, characters);
    return { microseconds, tokens: tokens.length, globalSearches: 0 };
  }
}

const isBracketed = ({ type }: AnyNode): boolean => type === "ParenthesizedExpression";

/** Whether the function and its `this` can be handed over as two values. */
function canTakeApart({ callee }: CallNode, path: readonly AnyNode[]): boolean {
  const owner = callee.type === "MemberExpression" ? callee.object : callee;
  const isBracketedMethod =
    callee.type === "ParenthesizedExpression" && callee.expression.type === "MemberExpression";
  const isOptional = path.some(({ type }) => type === "ChainExpression");
  return owner.type !== "Super" && !isBracketedMethod && !isOptional;
}

function add(sum: Work, more: Work, factor = 1): void {
  sum.microseconds += factor * more.microseconds;
  sum.tokens += factor * more.tokens;
  sum.globalSearches += factor * more.globalSearches;
}

const charge = ({ microseconds, tokens, globalSearches }: Work, depth: number): string =>
  `${METER}.run(${Math.round(microseconds)},${tokens},${globalSearches},${depth})`;

function framesTo(child: AnyNode, parent: AnyNode): number {
  return isSimulatorCall(parent) ? 0 : framesBetween(parent, child);
}

/** Of the last node of the path, from the start of its function. */
function depthOf(path: readonly AnyNode[]): number {
  let depth = 0;
  for (let at = path.length - 1; at > 0; at--) {
    const [parent, child] = [path[at - 1], path[at]];
    if (isFunction(parent)) return depth + bodyFrames(child, path[at - 2]);
    // The brackets around an expression that the simulator evaluates are its own too.
    if (!isBracketed(parent) || !isSimulatorCall(path[at - 2])) depth += framesTo(child, parent);
  }
  return depth;
}
