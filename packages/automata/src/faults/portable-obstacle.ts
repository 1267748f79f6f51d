import { type CharSet, intersect, type Pattern, sizeOf, someNode } from "@regex-aot/syntax";
import { isBeyondJavaScript, isTooLarge, meetsFault } from "./obstacle.ts";

/** The blocks in which characters have gained a partner in the other case since Unicode 13, or are likely to. */
// biome-ignore format: one range after another
const UNSETTLED_CASE: CharSet = [0x180, 0x2b0, 0x1c89, 0x1c90, 0x1d00, 0x1dc0, 0x2c00, 0x2c80, 0xa640, 0xa800, 0xab30, 0xab70];

/** Under flag `i`, a set means the same in every version of Unicode if it has all of those characters, or none. */
const foldsUnsettledCase = ({ tree, flags }: Pattern<unknown>): boolean =>
  flags.includes("i") &&
  someNode(
    tree,
    (node) => node.kind === "set" && sizeOf(intersect(node.set, UNSETTLED_CASE)) % sizeOf(UNSETTLED_CASE),
  );

/** Whether Safari 14 would refuse the pattern, and with it any file that has it as a literal. */
export const hasNewSyntax = ({ written, flags }: Pattern<unknown>): boolean =>
  !!written.lookbehind || flags.includes("d") || flags.includes("v");

/** Why compiled code, which may run on any host back to Safari 14, must never let the host match the pattern. */
export const hostObstacle = (pattern: Pattern<unknown>): string | undefined => {
  const { written, names } = pattern;
  if (hasNewSyntax(pattern)) return "older hosts lack its syntax";
  if (written.property || foldsUnsettledCase(pattern) || names.some((name) => /[^\w$]/.test(name)))
    return "it depends on the host's version of Unicode";
  if (isBeyondJavaScript(pattern)) return "it is not plain JavaScript";
  if (isTooLarge(pattern)) return "it is too large";
  return meetsFault(pattern, true) ? "hosts differ on it" : undefined;
};
