import type { Analysis, Example } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import type { SourceMap } from "magic-string";

/** A place in a source file. Both numbers count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** Replace `code.slice(start, end)` by `text`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface BuildWarning extends Place {
  /** The cause, with the place and the frame. */
  message: string;
  frame: string;
}

/**
 * What became of a site:
 * - `compiled`: it runs generated code;
 * - `folded`: it is a literal, a part of another automaton, or unused, so it has no code of its own;
 * - `runtime`: it was left to the runtime engine;
 * - `dynamic`: it makes a RegExp that is protected at run time;
 * - `native`: it is a plain regex literal that was left to the host, or a pattern that became one.
 */
export type Outcome = "compiled" | "folded" | "runtime" | "dynamic" | "native";

/**
 * What a RegExp that was written for the host can do to the program's time:
 * - `protected`: it no longer backtracks without a limit;
 * - `safe`: it is linear as it is;
 * - `unused`: nothing matches with it, though it may lend its `source`;
 * - `exposed`: it may still be slow.
 */
export type Safety = "protected" | "safe" | "unused" | "exposed";

/** An expression that the transform looked at. `start` and `end` index the original code. */
export interface Site extends Place {
  start: number;
  end: number;
  /** The start of the expression's text, on one line. */
  excerpt: string;
  outcome: Outcome;
  /** Why it has this outcome or, when it is compiled, this strategy. */
  reason: string;
  /** Only under `literals`. */
  safety?: Safety;
  /** For a RegExp that is linear on the host: a length of text past which a host can run out of stack, or give up. */
  overflowsAt?: number;
  /** Whether a search can throw at the step limit. */
  canThrow?: boolean;
  strategy?: string;
  states?: number;
  /** The length of the generated code, before minifying. */
  bytes?: number;
  /** Which of a compiled pattern's calls go to the host, as a phrase. */
  tier?: string;
  /** The pattern, where the expression is a static one. */
  pattern?: Pattern<unknown>;
  /** The tokens, where the expression became an array of them. */
  tokens?: readonly object[];
  /** Under `report`: how the pattern behaves on the host, if an example shows that it is slow there. */
  slow?: SlowPattern;
}

/** A pattern that an example shows to be slow on a backtracking RegExp. */
export interface SlowPattern extends Analysis {
  source: string;
  flags: string;
  growth: "polynomial" | "exponential";
  example: Example;
}

export interface Finding extends Place, SlowPattern {
  /** The name of the package that the file belongs to, if it has one. */
  package: string | null;
}

/** What a function gets as the option `report`. */
export interface BuildReport {
  /** The exposed ones first, and then the worst. */
  findings: (Finding & { safety: Safety })[];
  /** The number of sites and files, the bytes of generated code, and the sites by outcome, safety and growth. */
  summary: Record<"sites" | "files" | "bytes" | Outcome | Safety | SlowPattern["growth"], number>;
}

export interface TransformResult {
  code: string;
  /** Made when it is first read. */
  readonly map: SourceMap;
  /** The same change as `code`: in rising order, none overlapping. Empty if there is only a report. */
  edits: Edit[];
  warnings: BuildWarning[];
  sites: Site[];
}

/** A module's text as the host would hand it to the transform, or the reason why it cannot be followed. */
export type ImportedModule = { file: string; code: string } | { reason: string };

/** What an adapter knows of a file, beside the user's options. */
export interface TransformContext {
  /** The host's root, from which globs are taken too. */
  root?: string;
  /**
   * The specifier by which this file reaches `regex-aot/runtime`. It is asked for only when a file that
   * does not import `regex-aot` itself needs a helper: under `literals`, or through a re-export.
   */
  runtime?: () => string;
  /** Babel's option of this name, by which it will also parse the output. A script can have no `import`. */
  sourceType?: "module" | "script" | "commonjs" | "unambiguous" | null;
  /**
   * The module that `specifier` names in the file `importer`, which is the transformed file or the `file` of an
   * earlier answer. It is asked only for imports that a site needs. A host whose resolver is asynchronous
   * answers with a reason, notes the request, and runs the transform again until nothing new is asked: a run
   * has no side effects, and asks for all that it can before it throws. Every file given must be watched.
   */
  readImport?: (specifier: string, importer: string) => ImportedModule;
  /**
   * Gives the value that an earlier run or build stored under `key`, or else stores what `compute` gives. The key
   * must hold all that the value depends on, except the compiler itself. A value is small plain data, in which
   * `undefined` and `Infinity` are kept. Callers share it, so none may change it.
   */
  remember?: <Value>(key: string, compute: () => Value) => Value;
}
