import { DEFINITION, type PatternObject } from "../matcher.ts";
import { createDefinition, type OwnDefinition, type PatternParts } from "./definition.ts";
import { patternClass } from "./prototype.ts";

/** Makes a new object, with its own `lastIndex`, for each evaluation of one pattern. */
export type PatternMaker = () => PatternObject;

export const withDefinition = (object: object, definition: OwnDefinition): PatternObject =>
  Object.defineProperty(object as PatternObject, DEFINITION, { value: definition, configurable: true });

/** Its objects are real RegExps that hold their definition. Every supported host must be able to read the pattern. */
export const patternMaker = (...parts: PatternParts): PatternMaker => {
  const definition = createDefinition(...parts);
  const Pattern = patternClass();
  // Where a build has lowered classes to functions, as React Native's does, `new` gives a plain RegExp.
  return () =>
    withDefinition(
      Object.setPrototypeOf(new Pattern(definition.source, definition.flags), Pattern.prototype),
      definition,
    );
};
