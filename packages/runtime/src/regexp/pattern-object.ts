// Objects with a prototype for each pattern. A call site then sees one method for the pattern, and can inline that.

import { DEFINITION, type PatternObject } from "../matcher.ts";
import { createDefinition } from "./create-definition.ts";
import type { PatternParts } from "./definition.ts";
import { createPrototype, defineAll } from "./prototype.ts";

/** The prototype of all the objects of one pattern. */
export const patternPrototype = (...parts: PatternParts): object => {
  const prototype = createPrototype();
  const definition = createDefinition(parts, () => {
    const methods = definition.matcher().methods?.(definition, DEFINITION);
    if (!methods) return;
    definition.exec = methods.exec;
    defineAll(prototype, methods);
  });
  return defineAll(prototype, { [DEFINITION]: definition });
};

/**
 * Returns a function that makes a new object, with its own `lastIndex`, for each evaluation of a pattern: a real RegExp
 * with a prototype of ours. Every supported host must be able to read the pattern.
 */
export const defineRegExp = (...parts: PatternParts): (() => PatternObject) => {
  const [source, flags] = parts;
  const prototype = patternPrototype(...parts);
  return () => Object.setPrototypeOf(new RegExp(source, flags), prototype);
};
