import type { DEFINITION, Definition, GroupNames, Matcher, Methods } from "../matcher.ts";
import { methods } from "./exec.ts";
import type { Tier, TierFactory } from "./tier.ts";

/** A matcher, with what a pattern object needs beside it. */
export interface BuiltMatcher extends Matcher {
  /** The `exec` array for the last search, which wanted groups and returned `end`. */
  matchOf(text: string, end: number): RegExpExecArray;
}

/** A definition with all that its own release knows of it. Other releases may read only the `Definition`. */
export interface OwnDefinition extends Definition {
  matcher(): BuiltMatcher;
  global: boolean;
  sticky: boolean;
  unicode: boolean;
  chooseHost: Tier | undefined;
  /**
   * The tier's settled answer for a pattern without state: `host` takes every text up to `hostUpTo`. In a program with
   * a thousand patterns, to ask the tier each time would cost a third of a short search.
   */
  host: RegExp | undefined;
  hostUpTo: number;
  /** The `exec` of the release that made it. An object that shows another has been given its own. */
  exec: Methods["exec"];
}

export type OwnPattern = RegExp & { readonly [DEFINITION]: OwnDefinition };

/** What a definition keeps for copies of its pattern, and for templates that take it as a piece. */
export type Extras = Pick<Definition, "checks" | "native" | "stepLimit">;

/** What compiled code, the runtime engine or `dynamic` gives to define a pattern. */
export type PatternParts = [
  source: string,
  flags: string,
  names: GroupNames,
  build: () => BuiltMatcher,
  makeTier?: TierFactory,
  extras?: Extras,
];

export const createDefinition = (
  ...[source, flags, names, build, makeTier, extras]: PatternParts
): OwnDefinition => {
  let matcher: BuiltMatcher | undefined;
  const definition: OwnDefinition = {
    exec: methods.exec,
    hostUpTo: -1,
    host: undefined,
    source,
    flags,
    names,
    global: flags.includes("g"),
    sticky: flags.includes("y"),
    unicode: flags.includes("u") || flags.includes("v"),
    matcher: () => (matcher ??= build()),
    chooseHost: makeTier?.(source, flags, (host, hostUpTo) => {
      // A deep freeze of a pattern object reaches its definition, which then goes without.
      if (!(definition.global || definition.sticky || Object.isFrozen(definition)))
        Object.assign(definition, { host, hostUpTo });
    }),
    ...extras,
  };
  return definition;
};
