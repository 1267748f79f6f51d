import { keepingStatics, type PatternObject } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { patternFactory } from "./instantiate.ts";

/** How many patterns are kept, with their automata, for calls that repeat. */
const CACHE_SIZE = 64;

const cache = /*#__PURE__*/ new Map<unknown, () => PatternObject>();

/** A new object for the pattern that `key` stands for. `parse` runs only if that pattern is not at hand. */
export const cachedPattern = (key: unknown, parse: () => Pattern): PatternObject => {
  let make = cache.get(key);
  if (!make) {
    const pattern = keepingStatics(parse);
    make = patternFactory(pattern);
    // A key cannot tell one predicate from another.
    if (!pattern.checks.length) cache.set(key, make);
    if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value);
  }
  return make();
};
