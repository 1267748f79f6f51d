import path from "node:path";
import { createFilter, type TransformOptions } from "@regex-aot/transform";
import { closeBuild } from "../../account.ts";
import { mayHaveSites, NAME, printWarning, readIfPresent, SCRIPTS } from "../../common.ts";
import { Ledger } from "../../ledger.ts";
import { CODE_LOADERS, OtherPlugins } from "../esbuild/other-plugins.ts";
import { type BuildConfig, type Builder, type Loaded, loaderOf } from "./api.ts";
import { findInBuild, isExternal } from "./imports.ts";
import { editKeepingLines } from "./keep-lines.ts";
import { setUpRuntime } from "./preload.ts";

/** Bun gives plugins no channel for warnings, so they go to the console. */
function setUpBuild(builder: Builder, config: BuildConfig, options: TransformOptions): void {
  const root = path.resolve(config.root ?? "");
  const filter = createFilter(options, root);
  const others = new OtherPlugins(config.plugins, { config: { ...config } }, ["onLoad", "onResolve"]);
  let ledger = new Ledger();

  const run = async (code: string, file: string, loader: string): Promise<Loaded | undefined> => {
    const { compileAsync } = await import("../../compile.ts");
    const job = { code, id: file, options, root };
    const { result, error, warnings, sites } = await compileAsync(job, findInBuild(config, others));
    if (error) throw error;
    for (const { message } of warnings) printWarning(message);
    ledger.compiled.set(file, sites);
    return result && { loader, contents: editKeepingLines(code, result.edits) };
  };

  builder.onLoad({ filter: SCRIPTS, namespace: "file" }, ({ path: file, loader = loaderOf(file) }) => {
    ledger.seen.add(file);
    const code = CODE_LOADERS.includes(loader) && filter(file) ? readIfPresent(file) : undefined;
    return code !== undefined && mayHaveSites(code, options) ? run(code, file, loader) : undefined;
  });

  builder.onResolve({ filter: /^regex-aot$/ }, ({ importer }) => void ledger.importers.add(importer));

  builder.onEnd(async ({ success, outputs }) => {
    const finished = ledger;
    ledger = new Ledger();
    if (!success) return;
    const scripts = outputs.filter(
      ({ kind }) => finished.importers.size > 0 && /entry-point|chunk/.test(kind),
    );
    const texts = await Promise.all(scripts.map((script) => script.text()));
    const build = finished.finish({ root, isExternal: isExternal(config, NAME), output: () => texts });
    const { warnings, error } = await closeBuild(build, options);
    for (const warning of warnings) printWarning(warning);
    if (error) throw new Error(`${NAME}: ${error}`);
  });
}

export function setUpBun(builder: Builder, options: TransformOptions): void {
  if (builder.config) setUpBuild(builder, builder.config, options);
  else setUpRuntime(builder, options);
}
