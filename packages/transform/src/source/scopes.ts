// The variables that JavaScript's own declarations make, by the node that opens their scope.

import type { Node } from "@babel/types";
import { babel } from "./babel.ts";
import type { Spot } from "./spots.ts";

export interface Variable {
  kind: "const" | "let" | "var" | "param" | "module" | "other";
  /** What declares it first: a declarator, an import specifier, a parameter and so on. */
  spot: Spot;
  identifier: Node;
  /** Whether a default value of a parameter can see it: a parameter, or the function expression's own name. */
  isInHead: boolean;
  /** Its later declarations, and its first if a loop runs that again on the same variable. */
  redeclarations: Spot[];
}

/** Whether a node has its own `var`s. */
export const holdsVars = (node: Node): boolean =>
  node.type === "Program" || babel().types.isFunctionParent(node);

/** The body of a function or of a `catch` shares the scope of its parameters. */
const holdsLets = ({ node, parent }: Spot): boolean => {
  const { isBlockParent, isFunction } = babel().types;
  const isBody =
    node.type === "BlockStatement" && (isFunction(parent?.node) || parent?.node.type === "CatchClause");
  return !isBody && isBlockParent(node);
};

const nearest = (spot: Spot, test: (spot: Spot) => boolean): Node => {
  const parent = spot.parent as Spot;
  return test(parent) ? parent.node : nearest(parent, test);
};

const blockAround = (spot: Spot): Node => nearest(spot, holdsLets);
const functionAround = (spot: Spot): Node => nearest(spot, ({ node }) => holdsVars(node));

/** Whether a loop can run a `var` or a function declaration more than once in one call of its function. */
const isRepeated = (declaration: Spot): boolean => {
  const { isForXStatement, isLoop } = babel().types;
  const assigns = declaration.node.type !== "VariableDeclarator" || !!declaration.node.init;
  for (let spot = declaration; spot.parent && !holdsVars(spot.parent.node); spot = spot.parent) {
    if (spot.field === "left" && isForXStatement(spot.parent.node)) return true;
    if (assigns && spot.field === "body" && isLoop(spot.parent.node)) return true;
  }
  return false;
};

export class Scopes {
  readonly #variables = new Map<Node, Map<string, Variable>>();

  /** The variable that the scope of `holder` itself has under a name. */
  get(holder: Node, name: string): Variable | undefined {
    return this.#variables.get(holder)?.get(name);
  }

  /** Records what a node declares. It is to be shown each node that is left in the JavaScript, in order. */
  note(spot: Spot): void {
    const { node } = spot;
    const parent = spot.parent?.node as Node;
    if (spot.field === "params" && babel().types.isFunction(parent)) this.#add(parent, "param", spot, node);
    if (spot.field === "body" && parent.type === "FunctionExpression" && parent.id) {
      // A parameter of the same name hides the function, so the name is added after the parameters.
      this.#add(parent, "other", spot.parent as Spot, parent.id);
    }
    switch (node.type) {
      case "VariableDeclarator": {
        const { kind } = parent as Node & { kind: string };
        if (kind === "var") this.#add(functionAround(spot), kind, spot, node.id, isRepeated(spot));
        else this.#add(blockAround(spot), kind === "const" || kind === "let" ? kind : "other", spot, node.id);
        break;
      }
      case "FunctionDeclaration":
        if (node.id) this.#add(blockAround(spot), "other", spot, node.id, isRepeated(spot));
        break;
      case "ClassDeclaration":
      case "TSImportEqualsDeclaration":
        if (node.id) this.#add(blockAround(spot), "other", spot, node.id);
        break;
      case "ClassExpression":
        if (node.id) this.#add(node, "other", spot, node.id);
        break;
      case "CatchClause":
        if (node.param) this.#add(node, "other", spot, node.param);
        break;
      case "ImportDefaultSpecifier":
      case "ImportNamespaceSpecifier":
      case "ImportSpecifier":
        this.#add(blockAround(spot), "module", spot, node.local);
        break;
    }
  }

  #add(holder: Node, kind: Variable["kind"], spot: Spot, target: Node, repeats = false): void {
    const variables = this.#variables.get(holder) ?? new Map<string, Variable>();
    this.#variables.set(holder, variables);
    const isInHead = kind === "param" || spot.node.type === "FunctionExpression";
    const identifiers =
      target.type === "Identifier"
        ? [target]
        : Object.values(babel().types.getBindingIdentifiers(target, true)).flat();
    for (const identifier of identifiers) {
      const earlier = variables.get(identifier.name);
      if (!earlier)
        variables.set(identifier.name, {
          kind,
          spot,
          identifier,
          isInHead,
          redeclarations: repeats ? [spot] : [],
        });
      else if (!isInHead) earlier.redeclarations.push(spot);
    }
  }
}
