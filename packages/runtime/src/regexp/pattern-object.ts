import {
  DEFINITION,
  type GroupNames,
  type Matcher,
  type Methods,
  type PatternObject,
  type Predicate,
} from "../matcher.ts";
import { indexOfMatch, match, matchAll, type OwnDefinition, replace, split } from "./pattern-methods.ts";

const FLAG_LETTERS = "dgimsuvy";
const FLAG_NAMES = "hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky";

let shared: object | undefined;

const define = <Value>(target: object, key: PropertyKey, value: Value): Value => {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
  return value;
};

/** What all pattern objects inherit. It inherits `RegExp.prototype`, which is much cheaper than a subclass. */
const sharedPrototype = (): object => {
  const prototype = Object.create(RegExp.prototype);
  const getter = (
    key: string,
    read: (definition: OwnDefinition, re: object) => unknown,
    set?: (value: unknown) => void,
  ): void => {
    Object.defineProperty(prototype, key, {
      get() {
        return read(this[DEFINITION], this);
      },
      set,
    });
  };
  getter("source", ({ source }) => source);
  getter("flags", ({ flags }) => flags);
  FLAG_NAMES.split(" ").forEach((name, index) => {
    getter(name, ({ flags }) => flags.includes(FLAG_LETTERS[index]));
  });
  // The first use builds the matcher, and gives the pattern's own prototype the method, so that a call site
  // sees one function for each pattern and can inline it.
  for (const name of ["exec", "test"] as const) {
    getter(
      name,
      (definition, re) => define(Object.getPrototypeOf(re), name, definition.matcher()[name]),
      function (this: object, value) {
        define(this, name, value);
      },
    );
  }
  define(prototype, Symbol.match, match);
  define(prototype, Symbol.matchAll, matchAll);
  define(prototype, Symbol.replace, replace);
  define(prototype, Symbol.search, indexOfMatch);
  define(prototype, Symbol.split, split);
  define(prototype, Symbol.toStringTag, "RegExp");
  define(prototype, Symbol.for("nodejs.util.inspect.custom"), RegExp.prototype.toString);
  return prototype;
};

/** Returns a function that makes a new object, with its own `lastIndex`, for each evaluation of a pattern. */
export const definePattern = (
  source: string,
  flags: string,
  names: GroupNames,
  build: (definition: OwnDefinition) => Matcher & Methods,
  checks?: readonly Predicate[],
): (() => PatternObject) => {
  let matcher: (Matcher & Methods) | undefined;
  shared ??= sharedPrototype();
  const prototype = Object.create(shared);
  const definition: OwnDefinition = define(prototype, DEFINITION, {
    source,
    flags,
    names,
    checks,
    global: flags.includes("g"),
    sticky: flags.includes("y"),
    unicode: flags.includes("u") || flags.includes("v"),
    matcher: () => (matcher ??= build(definition)),
  });
  return () => Object.defineProperty(Object.create(prototype), "lastIndex", { value: 0, writable: true });
};
