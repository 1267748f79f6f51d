import type { TransformOptions } from "@regex-aot/transform";
import { RunningReport } from "../../account.ts";
import { keyOf, mayHaveSites, NAME, printWarning, SCRIPTS } from "../../common.ts";
import { createCheckedFilter } from "../../include.ts";
import { type Config, type Context, idOf, type Module } from "./api.ts";
import { findForFarm } from "./imports.ts";

/** Ahead of the plugins that ask to run first, which get 101 or 102. */
const PRIORITY = 103;

/**
 * Farm shows a plugin neither the modules that come from its cache nor its graph, so it is treated as a host that
 * sees one file at a time.
 */
export function farmHooks(options: TransformOptions) {
  let config: Config = { root: process.cwd() };
  let filter = createCheckedFilter(options, config.root);
  const report = new RunningReport();
  return {
    priority: PRIORITY,
    finish: { executor: report.end },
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
        report.add(id, sites, options);
        if (!result) return null;
        const sourceMap = context.sourceMapEnabled(module.moduleId) ? result.map.toString() : undefined;
        return { content: result.code, sourceMap };
      },
    },
  };
}
