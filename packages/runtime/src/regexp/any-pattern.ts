import type { GroupNames, Matcher, PatternObject } from "../matcher.ts";
import type { Extras } from "./definition.ts";
import { hostRegExp, type TierFactory } from "./host-tier.ts";
import { withMatchOf } from "./match-result.ts";
import { defineRegExp, patternPrototype } from "./pattern-object.ts";
import { defineAll } from "./prototype.ts";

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

/** Gives a prototype what a real RegExp has from its inner slots. */
const imitateRegExp = (prototype: object, source: string, flags: string): void => {
  Object.defineProperty(prototype, "source", { value: source });
  for (const [letter, name] of Object.entries(FLAG_NAMES))
    Object.defineProperty(prototype, name, { value: flags.includes(letter) });
  defineAll(prototype, {
    [Symbol.toStringTag]: "RegExp",
    [Symbol.for("nodejs.util.inspect.custom")]: RegExp.prototype.toString,
  });
};

/**
 * `defineReal` for any pattern and any matcher. Where the host cannot read the pattern, its objects are stand-ins,
 * since a copy of a real RegExp would match something else.
 */
export const defineAnyPattern = (
  source: string,
  flags: string,
  names: GroupNames,
  buildMatcher: () => Matcher,
  makeTier?: TierFactory,
  extras?: Extras,
  defineReal = defineRegExp,
): (() => PatternObject) => {
  const build = () => withMatchOf(buildMatcher(), { names, flags });
  if (hostRegExp(source, flags)) return defineReal(source, flags, names, build, makeTier, extras);
  const prototype = patternPrototype(source, flags, names, build, undefined, extras);
  imitateRegExp(prototype, source, flags);
  return () => Object.defineProperty(Object.create(prototype), "lastIndex", { value: 0, writable: true });
};
