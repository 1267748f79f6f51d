import { type BuildWarning, createFilter, MAY_HAVE_SITES, type TransformOptions } from "@regex-aot/transform";
import type { UnpluginOptions } from "unplugin";
import { closeBuild, printReport, type Verdict } from "../../account.ts";
import { COMPONENTS, mayHaveSites, NAME, SCRIPTS } from "../../common.ts";
import type { FindModuleAsync } from "../../imports.ts";
import type { Context, Log, Receipt } from "./context.ts";
import { type Bundle, finishedBuild } from "./finished.ts";
import { findInBuild } from "./imports.ts";
import { Waits } from "./waits.ts";

type Stage = "pre" | "post";

/** Rollup counts columns from 0. */
const logOf = ({ message, file, line, column }: BuildWarning): Log => ({
  message,
  loc: { file, line, column: column - 1 },
});

/** What the hooks of one plugin share. A host's own hooks fill it in as they learn of the build. */
export class Session {
  readonly options: TransformOptions;
  readonly waits = new Waits();
  root: string | undefined;
  filter: (id: string) => boolean;
  hasCommonJs = false;
  hasMocks = false;
  /** A dev server has no end at which to report, so it reports each file at once. */
  isEndless = false;
  /** Whether a module is made of files that the plugin has already compiled. */
  hasPassed = (_context: Context, _id: string): boolean => false;
  finder = (context: Context, id: string): FindModuleAsync =>
    findInBuild(context, id, this.waits, this.hasCommonJs);

  constructor(options: TransformOptions) {
    this.options = options;
    this.filter = createFilter(options);
  }

  configure(root: string | undefined, plugins: readonly object[] = []): void {
    this.root = root;
    this.filter = createFilter(this.options, root);
    const names: string[] = plugins.map((plugin) => Reflect.get(plugin, "name") ?? "");
    this.hasCommonJs = names.includes("commonjs");
    this.hasMocks = names.some((name) => name.startsWith("vitest:"));
  }
}

/** Scripts are transformed before other plugins, and components after them. */
export function transformHook(stage: Stage, session: Session, order?: Stage) {
  const { options } = session;
  // An id such as `App.vue?lang.ts` looks like both kinds.
  const id = stage === "pre" ? { include: SCRIPTS, exclude: COMPONENTS } : COMPONENTS;
  return {
    ...(order && { order }),
    // The host applies this filter itself, which in Rolldown and Vite saves a call into JavaScript.
    filter: options.literals ? { id } : { id, code: MAY_HAVE_SITES },
    async handler(this: unknown, code: string, id: string) {
      const context = this as Context;
      // Rollup before 4.38 and Vite before 6.3 do not know of `filter`.
      const isOfStage = COMPONENTS.test(id) ? stage === "post" : stage === "pre" && SCRIPTS.test(id);
      if (!isOfStage || !mayHaveSites(code, options) || !session.filter(id)) return undefined;
      if (session.hasPassed(context, id)) return undefined;
      const { compileAsync, compileForTests } = await import("../../compile.ts");
      const compile = session.hasMocks ? compileForTests : compileAsync;
      const job = { code, id, options, root: session.root };
      const { result, error, warnings, sites } = await compile(job, session.finder(context, id));
      if (error) context.error(logOf(error));
      for (const warning of warnings) context.warn(logOf(warning));
      if (session.isEndless) printReport(sites, options);
      const receipt: Receipt = { input: code, output: result?.code ?? code, sites };
      return { code: receipt.output, map: result?.map ?? null, meta: { [NAME]: receipt } };
    },
  };
}

/** `enforce` is for Vite, which also takes Rollup's plugins. */
export const stagePlugin = (stage: Stage, session: Session, order?: Stage): UnpluginOptions => ({
  name: stage === "pre" ? NAME : `${NAME}:components`,
  enforce: stage,
  transform: transformHook(stage, session, order),
});

export function announce(context: Context, { warnings, error }: Verdict): void {
  for (const message of warnings) context.warn({ message });
  if (error) context.error({ message: error });
}

/** The plugins for Rollup and Rolldown: one for scripts, and one for components. */
export function rollupPlugins(options: TransformOptions): UnpluginOptions[] {
  const session = new Session(options);
  let isClosed = false;
  const hooks = {
    buildStart(input: { cwd?: string; plugins?: object[] }) {
      session.configure(input?.cwd, input?.plugins);
      isClosed = false;
    },
    async generateBundle(this: unknown, _output: unknown, bundle: Bundle) {
      // It runs for each output of a build.
      if (isClosed) return;
      isClosed = true;
      const context = this as Context;
      announce(context, await closeBuild(finishedBuild(context, bundle, session.root), options));
    },
  };
  return [
    { ...stagePlugin("pre", session, "pre"), rollup: hooks, rolldown: hooks },
    stagePlugin("post", session, "post"),
  ];
}
