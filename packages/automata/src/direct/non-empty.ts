import { choice, type Node, sequence } from "@regex-aot/syntax";
import { lengthOf } from "../tree/analysis.ts";

/**
 * A tree that matches as `node` does, in the same order, but never the empty string. Gives `undefined` where
 * that takes more than a simple rewrite.
 */
export const nonEmpty = (node: Node): Node | undefined => {
  const [min, max] = lengthOf(node);
  if (min) return node;
  if (!max) return choice([]);
  switch (node.kind) {
    case "backref":
      return node.groups.length === 1 ? { kind: "nonEmpty", body: node } : undefined;
    case "nonEmpty":
      return nonEmpty(node.body);
    case "group": {
      const body = nonEmpty(node.body);
      return body && { ...node, body };
    }
    case "choice": {
      const items = node.items.map(nonEmpty);
      return items.every((item) => item !== undefined) ? choice(items) : undefined;
    }
    case "repeat": {
      const body = node.min ? undefined : nonEmpty(node.body);
      return body && { ...node, body, min: 1 };
    }
    case "sequence": {
      // A greedy repeat tries its one empty way last, and sets no group in it.
      if (!node.items.every((item) => item.kind === "repeat" && !item.lazy && !item.min)) return undefined;
      const heads = node.items.map(nonEmpty);
      if (!heads.every((head) => head !== undefined)) return undefined;
      return choice(heads.map((head, index) => sequence([head, ...node.items.slice(index + 1)])));
    }
    default:
      return undefined;
  }
};
