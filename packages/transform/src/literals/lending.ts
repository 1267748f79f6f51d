import { readsText } from "../sites/methods.ts";
import type { Path } from "../source/babel.ts";
import { calleeOf, callOn, inner, isHostRegExp, isWritten, memberOn, parentOf } from "../source/paths.ts";
import { parameterFor, type Use } from "../static/uses.ts";

/** Whether a mention only looks at the value, or passes it on in the place of its `source`, as for a string. */
const standsForText = (path: Path): boolean => {
  const parent = parentOf(path);
  if (parent.isUnaryExpression() || path.key === "test") return true;
  const isAlternative = parent.isLogicalExpression() || parent.isConditionalExpression();
  return isAlternative && ["left", "right", "consequent", "alternate"].some((key) => lends(parent, key));
};

const lends = (parent: Path, key: string): boolean => {
  const side = parent.get(key) as Path;
  return side.isMemberExpression() && readsText({ path: side.get("object"), inContainer: false });
};

/** Whether a use gives the pattern to a function of the file that takes its `source`, and does not match with it. */
const lendsToFunction = ({ path, inContainer }: Use): boolean => {
  const parameter = inContainer ? undefined : parameterFor(path);
  if (!parameter) return false;
  // Once the parameter has been given the text, its mentions are no longer of the pattern.
  const reassigned = Math.min(...parameter.writes.map((write) => parentOf(write).node.end as number));
  const mentions = parameter.references.filter(({ node }) => (node.start as number) < reassigned);
  const takesText = (mention: Path): boolean => readsText({ path: mention, inContainer: false });
  return mentions.some(takesText) && mentions.every((each) => takesText(each) || standsForText(each));
};

const isCopied = ({ path }: Use): boolean =>
  path.key === 0 && parentOf(path).isNewExpression() && isHostRegExp(inner(calleeOf(parentOf(path))));

/**
 * Whether a pattern seems only to lend its `source` to other patterns. This is no proof, since the object that holds
 * it may go anywhere. So it decides how the pattern is counted, and never leaves one unprotected.
 */
export const seemsOnlyToLend = (uses: readonly Use[]): boolean => {
  const isLent = (use: Use): boolean => readsText(use) || isCopied(use) || lendsToFunction(use);
  const isMatched = ({ path, inContainer }: Use): boolean => {
    const member = memberOn(path);
    return inContainer ? !!member && !!callOn(member) : !isWritten(path);
  };
  return uses.some(isLent) && uses.every((use) => isLent(use) || !isMatched(use));
};
