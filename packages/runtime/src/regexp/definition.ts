import { DEFINITION, type Definition, type GroupNames, type Matcher, type Methods } from "../matcher.ts";
import type { HostTier, TierFactory } from "./host-tier.ts";

/** A matcher, with what a pattern object needs beside it. */
export interface BuiltMatcher extends Matcher {
  /** Makes the generated `exec` and `test`. */
  methods?(definition: OwnDefinition, key: typeof DEFINITION): Methods;
  /** The `exec` array for the last search, which wanted groups and returned `end`. */
  matchOf(text: string, end: number): RegExpExecArray;
}

/** A definition with all that its own release knows of it. Other releases may read only the `Definition`. */
export interface OwnDefinition extends Definition {
  matcher(): BuiltMatcher;
  global: boolean;
  sticky: boolean;
  unicode: boolean;
  tier: HostTier | undefined;
  /** The methods that serve any receiver and any argument. Generated ones call them for all that is unusual. */
  general: Methods;
  /** The `exec` that the pattern's objects now inherit. An object that shows another has been given its own. */
  exec: Methods["exec"];
}

export type OwnPattern = RegExp & { readonly [DEFINITION]: OwnDefinition };

/** What a definition keeps for copies of its pattern, and for templates that take it as a piece. */
export type Extras = Pick<Definition, "checks" | "native">;

/** What compiled code, or the runtime engine, gives to define a pattern. */
export type PatternParts = [
  source: string,
  flags: string,
  names: GroupNames,
  build: () => BuiltMatcher,
  makeTier?: TierFactory,
  extras?: Extras,
];

export const textOf = (input: unknown): string => (typeof input === "string" ? input : `${input}`);
