// Released output may make an object from a pattern's prototype alone, and expects it to search. So these makers keep
// the definition on a prototype for each pattern. The methods that such output generates are no longer called.

import { DEFINITION, type GroupNames, type Matcher, type PatternObject, type Predicate } from "../matcher.ts";
import { anyPatternMaker } from "../regexp/any-pattern.ts";
import { createDefinition, type Extras, type PatternParts } from "../regexp/definition.ts";
import { type PatternMaker, withDefinition } from "../regexp/pattern-object.ts";
import { patternClass } from "../regexp/prototype.ts";
import { type TierFactory, tierOf } from "../regexp/tier.ts";

export const defineRegExp = (...parts: PatternParts): PatternMaker => {
  const [source, flags] = parts;
  const prototype = withDefinition(Object.create(patternClass().prototype), createDefinition(...parts));
  return () => Object.setPrototypeOf(new RegExp(source, flags), prototype);
};

export const defineAnyPattern = (
  source: string,
  flags: string,
  names: GroupNames,
  build: () => Matcher,
  makeTier?: TierFactory,
  extras?: Extras,
  realMaker = defineRegExp,
): PatternMaker => {
  const make = anyPatternMaker(source, flags, names, build, makeTier, extras, realMaker);
  const first: PatternObject = make();
  if (realMaker !== defineRegExp || !Object.getOwnPropertyDescriptor(first, DEFINITION)) return make;
  // The first object is a stand-in, which holds the definition itself, and so can be the prototype of the others.
  return () => Object.create(first, { lastIndex: { value: 0, writable: true } });
};

export const definePattern = (
  source: string,
  flags: string,
  names: GroupNames,
  build: () => Matcher,
  checks?: readonly Predicate[],
): PatternMaker => anyPatternMaker(source, flags, names, build, undefined, { checks });

/** The host no longer gives up short texts, so the lowest length at which it was the quicker plays no part. */
export const hostTier = (
  search: number,
  loop: number,
  _quickerFrom: number,
  quickerTo: number,
): TierFactory => tierOf(search, loop, quickerTo);
