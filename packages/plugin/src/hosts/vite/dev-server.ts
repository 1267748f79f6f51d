import path from "node:path";
import { fileOf } from "@regex-aot/transform";
import type { DevEnvironment } from "vite";
import { NAME } from "../../common.ts";
import {
  EXTERNAL,
  type FindModuleAsync,
  hasExports,
  isRefusal,
  readSaved,
  UNBUILT,
  UNRESOLVED,
} from "../../imports.ts";
import { type Context, receiptOf } from "../rollup/context.ts";
import { withChanges } from "../rollup/imports.ts";
import type { Waits } from "../rollup/waits.ts";

function urlOf(file: string, root: string): string {
  const relative = fileOf(path.relative(root, file));
  return relative.startsWith("..") || path.isAbsolute(relative)
    ? path.posix.join("/@fs", file)
    : `/${relative}`;
}

/**
 * Whether a module is one of the dev server's bundles of dependencies, and the plugin of this name saw the files
 * that it was made from. A Vite that bundles them with esbuild runs no Rolldown plugin.
 */
export function wasOptimizedWith(context: Context, id: string, name: string): boolean {
  const { environment, meta } = context as {
    environment?: DevEnvironment;
    meta?: { rolldownVersion?: string };
  };
  if (!meta?.rolldownVersion || !environment?.depsOptimizer?.isOptimizedDepFile(id)) return false;
  const plugins: unknown[] = [environment.config.optimizeDeps.rolldownOptions?.plugins].flat();
  return plugins.some((plugin) => Object(plugin).name === name);
}

/** Finds the imports of the module `id` in the dev server, whose `load` does not show a module's code. */
export function findInDevServer(context: Context, id: string, waits: Waits): FindModuleAsync {
  const { environment } = context as { environment?: DevEnvironment };
  return async (specifier, importer) => {
    if (!environment) return { reason: "the dev server shows its modules only from Vite 6 on" };
    // With `scan`, a dependency is its own file, and not the bundle that Vite makes of it.
    const resolved = await environment.pluginContainer
      .resolveId(specifier, importer, { scan: true } as object)
      .catch(() => null);
    if (!resolved) return UNRESOLVED;
    const module = resolved.external ? EXTERNAL : readSaved(resolved.id);
    if (isRefusal(module) || module.file === id || module.file.includes("/node_modules/")) return module;
    context.addWatchFile(module.file);
    // When a file changes, Vite keeps the transformed code of those that import it, and only renews their imports.
    // Under a name that nothing imports, the file makes it transform them again.
    context.addWatchFile(`${module.file}?${NAME}`);
    if (!hasExports(module)) return module;
    return waits.during(id, module.file, async () => {
      const built = await environment
        .transformRequest(urlOf(module.file, environment.config.root))
        .catch(() => null);
      return built ? withChanges(module, receiptOf(context.getModuleInfo(module.file)), built.code) : UNBUILT;
    });
  };
}
