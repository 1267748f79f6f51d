import { choice, type Node, type Pattern, sequence } from "@regex-aot/syntax";
import { mixesUnitsAndPoints } from "../direct/direct-program.ts";
import { isSticky } from "../tree/analysis.ts";

const NOTHING: Node = { kind: "sequence", items: [] };

const isNothing = (node: Node): boolean => node.kind === "sequence" && !node.items.length;

/** The node without what is optional at its start, or else at its end. */
const trimmed = (node: Node, atStart: boolean): Node => {
  switch (node.kind) {
    case "group":
      return trimmed(node.body, atStart);
    case "repeat":
      if (node.min > 1) return { ...node, max: node.min };
      return node.min ? trimmed(node.body, atStart) : NOTHING;
    case "choice": {
      const items = node.items.map((item) => trimmed(item, atStart));
      return items.some(isNothing) ? NOTHING : choice(items);
    }
    case "sequence": {
      const items = atStart ? node.items : [...node.items].reverse();
      for (const [index, item] of items.entries()) {
        const edge = trimmed(item, atStart);
        if (isNothing(edge)) continue;
        const kept = [edge, ...items.slice(index + 1)];
        return sequence(atStart ? kept : kept.reverse());
      }
      return NOTHING;
    }
    default:
      return node;
  }
};

/**
 * A pattern that matches in the same texts, for a search that only asks whether there is a match: `\w+@\w+` becomes
 * `\w@\w`. It has no groups, so the pattern must have no backreference.
 */
export const coreOf = (pattern: Pattern<unknown>): Pattern<unknown> => {
  const tree = trimmed(pattern.tree, false);
  const mayStartLater = !isSticky(pattern) && !mixesUnitsAndPoints(pattern);
  return { ...pattern, names: [""], tree: mayStartLater ? trimmed(tree, true) : tree };
};
