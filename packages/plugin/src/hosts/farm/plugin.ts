import path from "node:path";
import type { TransformOptions } from "@regex-aot/transform";
import { judgeEngine, RunningReport } from "../../account.ts";
import { keyOf, mayHaveSites, NAME, printWarning, SCRIPTS } from "../../common.ts";
import { createCheckedFilter } from "../../include.ts";
import { Ledger } from "../../ledger.ts";
import { type Config, type Context, idOf, type Module } from "./api.ts";
import { findForFarm } from "./imports.ts";

/** Ahead of the plugins that ask to run first, which get 101 or 102. */
const PRIORITY = 103;

/**
 * Farm shows a plugin neither the modules that come from its cache nor its graph, so `include` is checked against the
 * disk, and a file that we did not see fails no build.
 */
export function farmHooks(options: TransformOptions) {
  let config: Config = { root: process.cwd() };
  let filter = createCheckedFilter(options, config.root);
  let ledger = new Ledger();
  const report = new RunningReport();
  return {
    priority: PRIORITY,
    resolve: {
      filters: { sources: [`^${NAME}$`], importers: [".*"] },
      async executor(
        request: { source: string; importer: string },
        context: Context,
        hook?: { caller?: string },
      ) {
        if (hook?.caller === NAME) return null;
        const asked = await context
          .resolve({ ...request, kind: "import" }, { meta: {}, caller: NAME })
          .catch(() => null);
        if (!asked?.external) ledger.importers.add(path.resolve(config.root, request.importer));
        return null;
      },
    },
    finish: {
      async executor() {
        report.end();
        const build = ledger.finish({ root: config.root, isExternal: false, output: () => undefined });
        ledger = new Ledger();
        const { warnings } = await judgeEngine({ ...build, isShownSome: true }, options);
        for (const warning of warnings) printWarning(warning);
      },
    },
    config: (user: { compilation?: { persistentCache?: boolean | { envs?: object } } }) => {
      const cache = user.compilation?.persistentCache;
      if (cache === false) return {};
      // A module that comes from the cache would print no report. Otherwise the options join the cache's key.
      return { compilation: { persistentCache: !options.report && { envs: { [NAME]: keyOf(options) } } } };
    },
    configResolved(resolved: Config) {
      config = resolved;
      filter = createCheckedFilter(options, config.root);
    },
    transform: {
      filters: { resolvedPaths: [SCRIPTS.source], moduleTypes: ["^[jt]sx?$"] },
      async executor(module: Module, context: Context) {
        const { content: code, moduleType } = module;
        const id = idOf(module);
        if (!/^[jt]sx?$/.test(moduleType) || !mayHaveSites(code, options) || !filter(id)) return null;
        const { compileAsync } = await import("../../compile.ts");
        const job = { code, id, options, root: config.root };
        const { result, error, warnings, sites } = await compileAsync(
          job,
          findForFarm(config, context, module),
        );
        if (error) throw error;
        for (const { message } of warnings) printWarning(message);
        ledger.compiled.set(id, sites);
        report.add(id, sites, options);
        if (!result) return null;
        const sourceMap = context.sourceMapEnabled(module.moduleId) ? JSON.stringify(result.map) : undefined;
        return { content: result.code, sourceMap };
      },
    },
  };
}
