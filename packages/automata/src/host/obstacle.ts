import { type Pattern, someNode } from "@regex-aot/syntax";
import { isUnicode, lengthOf } from "../tree/analysis.ts";

/** Why not even the host that runs this code may match the pattern. */
export const obstacleOnAnyHost = (pattern: Pattern<unknown>): string | undefined => {
  const { tree, written, names, flags, source } = pattern;
  if (
    pattern.partial ||
    pattern.longest ||
    someNode(tree, ({ kind }) => ["atomic", "check", "nonEmpty"].includes(kind))
  )
    return "it is not plain JavaScript";
  if (written.unreachable || source.length > 4000) return "it is too large";
  if (
    written.modifiers ||
    flags.includes("v") ||
    names.some((name, index) => name && names.indexOf(name) < index) ||
    (isUnicode(pattern) && (flags.includes("i") || !lengthOf(tree)[0]))
  )
    return "hosts differ on it";
};

/** Why the host must never match the pattern, if so. With `portable`, the host may be any that is supported. */
export const hostObstacle = (pattern: Pattern<unknown>, portable: boolean): string | undefined => {
  const { written, flags } = pattern;
  const obstacle = obstacleOnAnyHost(pattern);
  if (obstacle || !portable) return obstacle;
  if (written.lookbehind || flags.includes("d")) return "older hosts lack its syntax";
  if (written.property) return "it depends on the host's version of Unicode";
};
