import type { Summary, TierPlan } from "@regex-aot/automata";
import type { Native } from "@regex-aot/runtime";

export type { Summary };

/** Where generated code goes: the file that the transform is editing. */
export interface Target {
  /** An identifier such that no name in the file starts with it. Top-level names of the code do. */
  prefix: string;
  /** The local name of an export of `regex-aot/runtime`. Calling this asks for the import. */
  helper(name: string): string;
  /** The most bytes for one automaton's tables. */
  budget?: number;
  /** When the host may match, for a pattern that does not say. */
  native?: Native;
  /** Whether the pattern stands for a RegExp of the host, so that `RegExp.$1` and its like must show its matches. */
  setsStatics?: boolean;
}

/** Code for one pattern or one set of token rules. */
export interface Generated extends Summary {
  /**
   * Top-level statements. They are only `var` without a value and `function`, so they work wherever they
   * stand, even before the module has run, and a bundler drops them when nothing refers to them.
   */
  declarations: string;
}

/** A pattern that is called directly needs no pattern object. Flags `g` and `y` always need one. */
export type PatternEntry = "object" | "test" | "exec";

export interface GeneratedPattern extends Generated {
  /**
   * For each entry that was asked for, the name of a function. `object(checks?)` makes a new pattern
   * object, without side effects; `test(input)` and `exec(input)` do what the methods do.
   */
  entries: Partial<Record<PatternEntry, string>>;
  /** If it was asked for and can serve, a function of a text's length that may give a RegExp of the host for it. */
  hostFor?: string;
  tier: TierPlan;
  /** Whether anything that has the prototype of its objects, and a `lastIndex`, can search as they do. */
  inheritsDefinition: boolean;
  /** A regex literal that can stand for the pattern in the place of all this code. */
  literal?: string;
}
