import type { Site, TransformOptions } from "@regex-aot/transform";
import type { Compilation, Module } from "webpack";
import { closeBuild, type FinishedBuild } from "../../account.ts";
import { NAME } from "../../common.ts";
import { isEngine } from "../../own-package.ts";

const closing = new WeakSet<Compilation>();

/** Notes a module's sites where the host's cache keeps them too. */
export function noteSites(module: Module | undefined, sites: Site[]): void {
  if (module?.buildInfo) module.buildInfo[NAME] = sites;
}

const idOf = (module: Module | null | undefined): string | undefined =>
  (module as { resource?: string; userRequest?: string } | undefined)?.resource;

const isExternalEngine = (module: Module): boolean =>
  !idOf(module) && (module as { userRequest?: string }).userRequest === NAME;

/** What is known before modules are concatenated. */
function readModules(compilation: Compilation, modules: Module[]): Omit<FinishedBuild, "output"> {
  const engines = modules.filter((module) => isEngine(idOf(module) ?? "") || isExternalEngine(module));
  const importers = engines
    .flatMap((engine) => [...compilation.moduleGraph.getIncomingConnections(engine)])
    .flatMap(({ originModule }) => idOf(originModule) ?? []);
  return {
    root: compilation.compiler.context,
    ids: () => modules.flatMap((module) => idOf(module) ?? []),
    compiled: () =>
      new Map(
        modules.flatMap((module) => {
          const [id, sites] = [idOf(module), module.buildInfo?.[NAME] as Site[] | undefined];
          return id && sites ? [[id, sites]] : [];
        }),
      ),
    importers,
    isExternal: engines.every(isExternalEngine),
  };
}

/** Gives the account of a compilation when it ends. `isShownSome` is for a loader that the user's rules place. */
export function closeWhenFinished(
  compilation: Compilation,
  options: TransformOptions,
  isShownSome: boolean,
): void {
  if (closing.has(compilation) || compilation.compiler.isChild()) return;
  closing.add(compilation);
  const { WebpackError } = compilation.compiler.webpack;
  let build: Omit<FinishedBuild, "output"> | undefined;

  compilation.hooks.finishModules.tap(NAME, (modules) => {
    const found = readModules(compilation, [...modules]);
    // Rspack's modules can be read only now, and reading them all takes time.
    const ids = options.include ? found.ids() : [];
    const compiled = options.report || found.importers.length > 0 ? found.compiled() : new Map();
    build = { ...found, ids: () => ids, compiled: () => compiled, isShownSome };
  });

  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
  compilation.hooks.processAssets.tapPromise({ name: NAME, stage }, async () => {
    if (!build || compilation.errors.length > 0) return;
    // Unused code goes only when the minifier runs, so other text tells nothing.
    const output = () =>
      compilation.options.optimization.minimize
        ? compilation
            .getAssets()
            .filter(({ name }) => /\.[cm]?js(?:\?|$)/.test(name))
            .map(({ source }) => source.source().toString())
        : undefined;
    const { warnings, error } = await closeBuild({ ...build, output }, options);
    for (const warning of warnings) compilation.warnings.push(new WebpackError(`${NAME}: ${warning}`));
    if (error) compilation.errors.push(new WebpackError(`${NAME}: ${error}`));
  });
}
