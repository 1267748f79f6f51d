import { DEFINITION, type GroupNames, type Matcher, type PatternObject } from "../matcher.ts";
import { createDefinition, type Extras } from "./definition.ts";
import { hostRegExp } from "./host-regexp.ts";
import { withMatchOf } from "./match-result.ts";
import { type PatternMaker, patternMaker, withDefinition } from "./pattern-object.ts";
import { defineAll, patternClass } from "./prototype.ts";
import type { TierFactory } from "./tier.ts";

const FLAG_NAMES = {
  d: "hasIndices",
  g: "global",
  i: "ignoreCase",
  m: "multiline",
  s: "dotAll",
  u: "unicode",
  v: "unicodeSets",
  y: "sticky",
};

let standInPrototype: object | undefined;

/** It has getters for what a real RegExp has from its inner slots. */
const createStandInPrototype = (): object => {
  const prototype = Object.create(patternClass().prototype);
  for (const [letter, name] of [["", "source"], ...Object.entries(FLAG_NAMES)]) {
    Object.defineProperty(prototype, name, {
      get(this: PatternObject) {
        const { source, flags } = this[DEFINITION];
        return letter ? flags.includes(letter) : source;
      },
    });
  }
  return defineAll(prototype, {
    [Symbol.toStringTag]: "RegExp",
    [Symbol.for("nodejs.util.inspect.custom")]: RegExp.prototype.toString,
  });
};

/**
 * `realMaker` for any pattern and any matcher. Where the host cannot read the pattern, its objects are stand-ins,
 * since a copy of a real RegExp would match something else.
 */
export const anyPatternMaker = (
  source: string,
  flags: string,
  names: GroupNames,
  buildMatcher: () => Matcher,
  makeTier?: TierFactory,
  extras?: Extras,
  realMaker = patternMaker,
): PatternMaker => {
  const build = () => withMatchOf(buildMatcher(), { names, flags });
  if (hostRegExp(source, flags)) return realMaker(source, flags, names, build, makeTier, extras);
  const definition = createDefinition(source, flags, names, build, undefined, extras);
  standInPrototype ??= createStandInPrototype();
  return () =>
    withDefinition(
      Object.create(standInPrototype as object, { lastIndex: { value: 0, writable: true } }),
      definition,
    );
};
