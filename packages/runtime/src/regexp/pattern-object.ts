import {
  DEFINITION,
  type Definition,
  type GroupNames,
  type Methods,
  type PatternObject,
} from "../matcher.ts";
import type { BuiltMatcher, OwnDefinition } from "./definition.ts";
import { generalMethods } from "./exec.ts";
import type { TierFactory } from "./host-tier.ts";
import { indexOfMatch, match, matchAll, replace, split } from "./string-methods.ts";

export const define = (target: object, key: PropertyKey, value: unknown): void => {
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
  // The host's own getter is slow on an object that it does not know, and `replaceAll` and `matchAll` call it.
  Object.defineProperty(prototype, "flags", {
    get() {
      return this[DEFINITION].flags;
    },
  });
  define(prototype, "compile", compile);
  define(prototype, Symbol.match, match);
  define(prototype, Symbol.matchAll, matchAll);
  define(prototype, Symbol.replace, replace);
  define(prototype, Symbol.search, indexOfMatch);
  define(prototype, Symbol.split, split);
  return prototype;
};

/** What a definition keeps for copies of its pattern, and for templates that take it as a piece. */
export type Extras = Pick<Definition, "checks" | "native">;

/** The prototype of all the objects of one pattern. */
export const patternPrototype = (
  source: string,
  flags: string,
  names: GroupNames,
  build: () => BuiltMatcher,
  makeTier?: TierFactory,
  { checks, native }: Extras = {},
): object => {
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
    tier: makeTier?.(source, flags, adoptMethods),
    matcher: () => (matcher ??= build()),
    general: RegExp.prototype,
    exec: RegExp.prototype.exec,
  };
  define(prototype, DEFINITION, definition);
  definition.general = generalMethods(definition, adoptMethods);
  install(definition.general);
  return prototype;
};

/**
 * Returns a function that makes a new object, with its own `lastIndex`, for each evaluation of a pattern: a real RegExp
 * with a prototype of ours. Every supported host must be able to read the pattern.
 */
export const defineRegExp = (...parts: Parameters<typeof patternPrototype>): (() => PatternObject) => {
  const [source, flags] = parts;
  const prototype = patternPrototype(...parts);
  return () => Object.setPrototypeOf(new RegExp(source, flags), prototype);
};
