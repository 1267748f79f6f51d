import { children, type Node, overlaps, type Pattern, someNode } from "@regex-aot/syntax";
import { isUnicode } from "../tree/analysis.ts";

const NEVER = 0;
const SOMETIMES = 1;
const ALWAYS = 2;

/** Whether a node matches between the halves of a surrogate pair, where it can read nothing. */
const insidePair = (node: Node): number => {
  const parts = children(node).map(insidePair);
  if (node.kind === "set" || (node.kind === "boundary" && !node.negate)) return NEVER;
  if (node.kind === "look") {
    const { body, negate } = node;
    const isAnchor = body.kind === "set" && !body.unicode && overlaps(body.set, [0xd800, 0xe000]);
    return isAnchor || !(negate || parts[0]) ? NEVER : SOMETIMES;
  }
  if (node.kind === "boundary" || node.kind === "backref") return SOMETIMES;
  if (node.kind === "choice") return Math.max(...parts);
  return node.kind === "repeat" && !node.min ? ALWAYS : Math.min(ALWAYS, ...parts);
};

/** Why not even the host that runs this code may match the pattern. */
export const obstacleOnAnyHost = (pattern: Pattern<unknown>): string | undefined => {
  const { tree, written, names, flags, source } = pattern;
  if (
    pattern.partial ||
    pattern.longest ||
    someNode(tree, ({ kind }) => ["atomic", "check", "nonEmpty"].includes(kind))
  )
    return "it is not plain JavaScript";
  if (written.unreachable || source.length > 20000) return "it is too large";
  if (
    written.modifiers ||
    (flags.includes("v") && (flags.includes("i") || source.includes("[^"))) ||
    names.some((name, index) => name && names.indexOf(name) < index) ||
    (isUnicode(pattern) && (written.lookbehind || insidePair(tree) === SOMETIMES))
  )
    return "hosts differ on it";
};

/** Why the host must never match the pattern, if so. With `portable`, the host may be any that is supported. */
export const hostObstacle = (pattern: Pattern<unknown>, portable: boolean): string | undefined => {
  const { written, flags } = pattern;
  const obstacle = obstacleOnAnyHost(pattern);
  if (obstacle || !portable) return obstacle;
  if (written.lookbehind || flags.includes("d") || flags.includes("v")) return "older hosts lack its syntax";
  if (written.property) return "it depends on the host's version of Unicode";
};
