import { MAY_HAVE_SITES } from "@regex-aot/transform";
import {
  type Answer,
  builtAs,
  EXTERNAL,
  type FindModuleAsync,
  type FoundModule,
  hasExports,
  isRefusal,
  readSaved,
  UNBUILT,
  UNRESOLVED,
} from "../../imports.ts";
import { type Context, type Receipt, receiptOf } from "./context.ts";
import type { Waits } from "./waits.ts";

/** With this, the CommonJS plugin resolves an import without first waiting for the module to be built. */
const WITHOUT_LOADING = { custom: { "node-resolve": { isRequire: true } } };

/** The module with what other plugins did to it: before our own transform, and after it. */
export function withChanges(module: FoundModule, receipt: Receipt | undefined, built: string): FoundModule {
  // A dev server keeps the receipt of a module that has since lost its last site.
  if (!receipt || (receipt.input !== module.code && !MAY_HAVE_SITES.test(module.code)))
    return builtAs(module, built);
  return {
    ...module,
    changes: [
      [module.code, receipt.input],
      [receipt.output, built],
    ],
  };
}

/** Finds the imports of the module `id` in a build, and has the host build them to see what becomes of them. */
export function findInBuild(
  context: Context,
  id: string,
  waits: Waits,
  hasCommonJs: boolean,
): FindModuleAsync {
  const read = (resolved: Awaited<ReturnType<Context["resolve"]>>): Answer => {
    if (!resolved) return UNRESOLVED;
    return resolved.external ? EXTERNAL : readSaved(resolved.id);
  };

  const resolve = async (specifier: string, importer: string) => {
    if (!hasCommonJs) return context.resolve(specifier, importer);
    // Only the exports of a package can differ between `require` and `import`.
    const required = await context.resolve(specifier, importer, WITHOUT_LOADING).catch(() => null);
    if (specifier.startsWith(".") || required?.id === id) return required;
    return waits.during(id, required?.id ?? specifier, () => context.resolve(specifier, importer));
  };

  const find: FindModuleAsync = async (specifier, importer) => {
    const resolved = await resolve(specifier, importer);
    if (resolved && "reason" in resolved) return resolved;
    const module = read(resolved);
    if (!resolved || isRefusal(module) || module.file === id) return module;
    context.addWatchFile(module.file);
    if (!hasExports(module)) return module;
    return waits.during(id, module.file, async () => {
      const info = await context.load(resolved);
      return typeof info.code === "string" ? withChanges(module, receiptOf(info), info.code) : UNBUILT;
    });
  };
  // The host meets the same fault when it gets to the module, and reports it there.
  return (specifier, importer) => Promise.resolve(find(specifier, importer)).catch(() => UNBUILT);
}
