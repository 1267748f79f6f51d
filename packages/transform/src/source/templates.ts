import type { Path } from "./babel.ts";
import { helperName } from "./imports.ts";
import { argumentsOf, child, childList, inner, isCall } from "./paths.ts";

/** A tagged template: its raw parts, the nodes that spell them, and the expressions between them. */
export interface Template {
  raw: string[];
  parts: Path[];
  pieces: Path[];
}

const TEMPLATE_HELPER = /^_+(?:makeTemplateObject|tagged_?template_?literal(?:_?loose)?|_template)\d*$/i;

/** Compilers that target ES5 write the template as `cache || (cache = helper(cooked, raw))`. */
const loweredParts = (argument: Path): Path[] | undefined => {
  let path = inner(argument);
  if (path.node.type === "LogicalExpression") path = inner(child(path, "right"));
  if (path.node.type === "AssignmentExpression") path = inner(child(path, "right"));
  const array = isCall(path) && TEMPLATE_HELPER.test(helperName(path)) && argumentsOf(path).at(-1);
  return array && array.node.type === "ArrayExpression" ? childList(array, "elements") : undefined;
};

/** The template that a call passes to its tag, if it passes one. */
export const templateOf = (call: Path): Template | undefined => {
  if (call.node.type === "TaggedTemplateExpression") {
    const quasi = child(call, "quasi");
    const raw = call.node.quasi.quasis.map((part) => part.value.raw);
    return { raw, parts: childList(quasi, "quasis"), pieces: childList(quasi, "expressions") };
  }
  const [first, ...pieces] = argumentsOf(call);
  const parts = first && loweredParts(first);
  const raw = parts?.flatMap(({ node }) => (node?.type === "StringLiteral" ? node.value : []));
  return parts && raw?.length === parts.length ? { raw, parts, pieces } : undefined;
};
