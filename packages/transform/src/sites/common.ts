import type { PatternObject } from "@regex-aot/runtime";
import { patternText } from "@regex-aot/syntax";

/** The items with the same key, together, in the order in which the keys first occur. */
export const groupBy = <Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] => {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
};

/** Equal for patterns that can share their code: all that it is made from. Predicates are passed in at run time. */
export const patternKey = (pattern: PatternObject): string => JSON.stringify(patternText(pattern));
