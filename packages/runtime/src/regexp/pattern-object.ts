import {
  DEFINITION,
  type Definition,
  type GroupNames,
  type Methods,
  type PatternObject,
} from "../matcher.ts";
import type { BuiltMatcher, OwnDefinition } from "./definition.ts";
import { generalMethods } from "./exec.ts";
import { hostRegExp, type TierFactory } from "./host-tier.ts";
import { indexOfMatch, match, matchAll, replace, split } from "./string-methods.ts";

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

const define = (target: object, key: PropertyKey, value: unknown): void => {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
};

/** Annex B's way to change a RegExp in place. Nothing is known of the new pattern, so the host takes over. */
function compile(this: RegExp, source: string, flags?: string): RegExp {
  return Object.setPrototypeOf(RegExp.prototype.compile.call(this, source, flags), RegExp.prototype);
}

let shared: object | undefined;

/** What all pattern objects inherit. It inherits `RegExp.prototype`, which is much cheaper than a subclass. */
const sharedPrototype = (): object => {
  const prototype = Object.create(RegExp.prototype);
  // A stand-in needs these getters, and the host's own `flags` is slow on an object that it does not know.
  const getter = (key: string, read: (definition: Definition) => unknown): void => {
    Object.defineProperty(prototype, key, {
      get() {
        return read(this[DEFINITION]);
      },
    });
  };
  getter("source", ({ source }) => source);
  getter("flags", ({ flags }) => flags);
  for (const [letter, name] of Object.entries(FLAG_NAMES))
    getter(name, ({ flags }) => flags.includes(letter));
  define(prototype, "compile", compile);
  define(prototype, Symbol.match, match);
  define(prototype, Symbol.matchAll, matchAll);
  define(prototype, Symbol.replace, replace);
  define(prototype, Symbol.search, indexOfMatch);
  define(prototype, Symbol.split, split);
  return prototype;
};

/**
 * Returns a function that makes a new object, with its own `lastIndex`, for each evaluation of a pattern. It is a
 * real RegExp with a prototype of ours. Where the host cannot read the pattern it is a stand-in, since a copy of a
 * real one would match something else.
 */
export const defineRegExp = (
  source: string,
  flags: string,
  names: GroupNames,
  build: () => BuiltMatcher,
  makeTier?: TierFactory,
  { checks, native }: Pick<Definition, "checks" | "native"> = {},
): (() => PatternObject) => {
  let unused = hostRegExp(source, flags);
  const isReal = !!unused;
  let matcher: BuiltMatcher | undefined;
  // Each pattern has a prototype of its own, so that a call site sees one method for it and can inline that.
  shared ??= sharedPrototype();
  const prototype = Object.create(shared);
  const install = ({ exec, test }: Methods): void => {
    definition.exec = exec;
    define(prototype, "exec", exec);
    define(prototype, "test", test);
  };
  const adoptMethods = (): void => {
    const { methods } = definition.matcher();
    if (methods && definition.exec === definition.general.exec) install(methods(definition, DEFINITION));
  };
  const definition: OwnDefinition = {
    source,
    flags,
    names,
    checks,
    native,
    global: flags.includes("g"),
    sticky: flags.includes("y"),
    unicode: flags.includes("u") || flags.includes("v"),
    tier: isReal ? makeTier?.(source, flags, adoptMethods) : undefined,
    matcher: () => (matcher ??= build()),
    general: RegExp.prototype,
    exec: RegExp.prototype.exec,
  };
  define(prototype, DEFINITION, definition);
  definition.general = generalMethods(definition, adoptMethods);
  install(definition.general);

  if (!isReal) {
    define(prototype, Symbol.toStringTag, "RegExp");
    define(prototype, Symbol.for("nodejs.util.inspect.custom"), RegExp.prototype.toString);
    return () => Object.defineProperty(Object.create(prototype), "lastIndex", { value: 0, writable: true });
  }
  return () => {
    const re = unused ?? new RegExp(source, flags);
    unused = undefined;
    return Object.setPrototypeOf(re, prototype);
  };
};
