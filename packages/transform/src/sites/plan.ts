import type { Summary } from "@regex-aot/automata";
import type { Generated } from "@regex-aot/codegen";
import type { Native } from "@regex-aot/runtime";
import type { BuildError } from "../diagnostics.ts";
import type { TransformOptions } from "../options.ts";
import { GeneratedCode, globalAt } from "../output/generated.ts";
import { literalOf } from "../output/literal.ts";
import { Rewrites } from "../output/rewrites.ts";
import type { BuildWarning, Outcome, Site, TransformContext } from "../result.ts";
import type { Path } from "../source/babel.ts";
import { type Format, formatOf } from "../source/format.ts";
import { PACKAGE } from "../source/imports.ts";
import { endOf, startOf } from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { Evaluator } from "../static/evaluator.ts";
import type { Modules } from "../static/modules.ts";
import { NotStatic } from "../static/not-static.ts";
import { staticsReadIn } from "../static/statics.ts";
import { type Use, usesOf } from "../static/uses.ts";

type Details = Pick<
  Site,
  "pattern" | "tokens" | "strategy" | "states" | "bytes" | "tier" | "safety" | "overflowsAt" | "canThrow"
>;

const RUNTIME = `${PACKAGE}/runtime`;

/** Whether a file names the package in an import or a `require`. */
export const MENTION = /["']regex-aot["']/;

/** What is to become of one file: its changes, and what to tell the user about them. */
export class Plan {
  readonly script: Script;
  readonly options: TransformOptions;
  readonly native: Native;
  readonly evaluator: Evaluator;
  readonly rewrites: Rewrites;
  readonly generated: GeneratedCode;
  readonly sites: Site[] = [];
  readonly warnings: BuildWarning[] = [];
  readonly modules: Modules;
  /** Arguments that stay in the file only for the closures in them. No pattern inside one is used. */
  readonly closureHolders = new Set<object>();
  readonly #context: TransformContext;
  #forbidden: BuildError | undefined;

  constructor(script: Script, modules: Modules, options: TransformOptions, context: TransformContext) {
    this.script = script;
    this.modules = modules;
    this.options = options;
    this.#context = context;
    // A match on the host would overwrite what the file reads.
    this.native = staticsReadIn(script).length > 0 ? "never" : (options.native ?? "auto");
    this.evaluator = new Evaluator(script, modules);
    this.rewrites = new Rewrites(script.source.code);
    this.generated = new GeneratedCode(script);
  }

  get format(): Format {
    return formatOf(this.script, this.#context.sourceType);
  }

  /** The specifier by which this file reaches the runtime. */
  get runtime(): string {
    return MENTION.test(this.script.source.code) ? RUNTIME : (this.#context.runtime?.() ?? RUNTIME);
  }

  /** Whether an adapter runs the transform, so that the runtime is the built package, with a module for each helper. */
  get hasHelperModules(): boolean {
    return !!this.#context.runtime;
  }

  /** Keeps the costly proofs from one build to the next, if the host has a cache. */
  get remember(): TransformContext["remember"] {
    return this.#context.remember;
  }

  get seesPackage(): boolean {
    return this.runtime === RUNTIME;
  }

  note(path: Path, outcome: Outcome, reason: string, details?: Details): void {
    const { source } = this.script;
    const start = startOf(path);
    const excerpt = source.excerpt(path.node);
    this.sites.push({
      ...source.place(start),
      start,
      end: endOf(path),
      excerpt,
      outcome,
      reason,
      ...details,
    });
  }

  noteCompiled(
    path: Path,
    { strategy, states, reason }: Summary,
    { declarations }: Generated,
    details?: Details,
  ): void {
    this.note(path, "compiled", reason, { strategy, states, bytes: declarations.length, ...details });
  }

  warn(offset: number, cause: string): void {
    this.warnings.push(this.script.source.describe(offset, cause));
  }

  /** Leaves an expression to the runtime engine, which `strict` forbids. */
  fallBack(path: Path, why: NotStatic | string): void {
    const { source } = this.script;
    const reason = why instanceof NotStatic ? why.explain(source) : why;
    if (this.options.strict) {
      this.#forbidden ??= source.error(
        startOf(path),
        `this needs the runtime engine, which "strict" forbids: ${reason}`,
      );
    }
    this.note(path, "runtime", reason);
  }

  /** A compiled pattern holds its step limit. Token rules, and patterns that are made at run time, are told of it. */
  passOnStepLimit(): void {
    const { stepLimit } = this.options;
    const lacksLimit = ({ outcome, canThrow, pattern }: Site) =>
      outcome === "runtime" || (canThrow && !pattern);
    if (stepLimit && (this.generated.hasDynamicHelpers || this.sites.some(lacksLimit)))
      this.generated.callOnLoad("setStepLimit", stepLimit);
  }

  /** Fails the build for the first fallback under `strict`. It waits until every import has been asked for. */
  enforceStrict(): void {
    if (this.#forbidden) throw this.#forbidden;
  }

  /** Leaves an operation with the engine, which it runs only if it gets a plain RegExp. So `strict` just warns. */
  bringEngine(path: Path, reason: string): void {
    if (this.options.strict)
      this.warn(startOf(path), `this brings the runtime engine into the bundle: ${reason}`);
    this.note(path, "runtime", reason);
  }

  /**
   * Replaces an expression by its value, and tells whether that value could be written out. The expression must
   * be static, and so have no effects. The text makes a new value each time, as the call did.
   */
  fold(path: Path, value: unknown, details?: Details): boolean {
    const text = value instanceof NotStatic ? undefined : literalOf(value, globalAt(path, "Object"));
    if (text === undefined) return false;
    this.rewrites.replace(path, text);
    this.note(path, "folded", "its result is known", details);
    return true;
  }

  /** Takes out a pattern or a tokenizer. `liveUses` must have shown that nothing is left to use it. */
  discard(path: Path, details?: Details): void {
    this.rewrites.replace(path, "void 0");
    this.note(path, "folded", "nothing uses it at run time", details);
  }

  /** The uses of an expression's value that are still in the file after the changes so far. */
  liveUses(path: Path): Use[] {
    if (this.rewrites.isInsideDropped(path)) return [];
    return usesOf(path).filter(
      (use) =>
        use.path.parent.type !== "ExpressionStatement" &&
        !this.rewrites.isInsideDropped(use.path) &&
        !(use.inContainer && this.closureHolders.has(use.path.node)),
    );
  }
}
