import type { AnyNode, Program } from "acorn";
import { fullAncestor } from "acorn-walk";
import { isFunction } from "./syntax.js";

/** How far Espruino searches for a name. It keeps each scope as a list, in order of declaration. */
export interface Search {
  scopes: number;
  /** Those that it passes on the way. */
  names: number;
  isFound: boolean;
}

/** The names that each function declares. A block's count as its function's. */
export class Scopes {
  private readonly declared = new Map<AnyNode, string[]>();

  constructor(program: Program) {
    fullAncestor(program, (node, _, ancestors) => {
      const id = /Declarat/.test(node.type) && "id" in node ? node.id : undefined;
      const name = node.type === "CatchClause" ? node.param : id;
      if (name?.type !== "Identifier") return;
      const scope = ancestors.findLast((outer) => outer !== node && isFunction(outer));
      this.namesIn(scope ?? program).push(name.name);
    });
  }

  namesIn(scope: AnyNode): string[] {
    let names = this.declared.get(scope);
    if (!names) {
      const params = isFunction(scope) ? scope.params : [];
      names = params.flatMap((param) => (param.type === "Identifier" ? param.name : []));
      this.declared.set(scope, names);
    }
    return names;
  }

  search(name: string, ancestors: readonly AnyNode[]): Search {
    const search = { scopes: 0, names: 0, isFound: false };
    for (const scope of ancestors.toReversed()) {
      if (!isFunction(scope) && scope.type !== "Program") continue;
      const names = this.namesIn(scope);
      const place = names.indexOf(name);
      search.scopes++;
      search.names += place < 0 ? names.length : place;
      if (place >= 0) return { ...search, isFound: true };
    }
    return search;
  }
}
