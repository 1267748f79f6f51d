import path from "node:path";
import type { LoaderContext } from "webpack";
import {
  type Answer,
  builtAs,
  EXTERNAL,
  type FindModuleAsync,
  type FoundModule,
  GENERATED,
  hasExports,
  isRefusal,
  REWRITTEN,
  readSaved,
  UNBUILT,
  UNRESOLVED,
} from "../../imports.ts";
import { ownFile } from "../../own-package.ts";
import type { Probed } from "./probe.ts";
import { isExternal, isReplaced, type Request } from "./redirects.ts";

type Context = LoaderContext<unknown>;

const PROBE = ownFile("plugin/webpack-probe.js");

/** Whether the loader is running for the probe, which wants to see the work of the others alone. */
export const isProbing = ({ loaders }: Context): boolean =>
  !!loaders?.some((loader) => loader.path === PROBE);

export const isTurbopack = (loader: Context): boolean =>
  Reflect.get(loader._module ?? {}, "__reserved") === "TurbopackContext";

async function probe(loader: Context, module: FoundModule, data: Request): Promise<Answer> {
  const request = `${PROBE}!${module.file}`;
  // The host would run whatever took the probe's place.
  if (await isReplaced(loader, { ...data, request })) return REWRITTEN;
  const exported = await loader.importModule(request, { layer: loader._module?.layer ?? undefined });
  const { file, code }: Probed = JSON.parse(Buffer.from(exported.default, "base64").toString());
  return file === module.file && code !== undefined ? builtAs(module, code) : REWRITTEN;
}

/** Finds imports for the loader. No loader of ours waits for another, so a cycle cannot stall a build. */
export function findForLoader(loader: Context): FindModuleAsync {
  const find = async (request: string, importer: string): Promise<Answer> => {
    const compiler = loader._compiler;
    if (!isTurbopack(loader) && !(compiler?.options.module && loader.importModule)) {
      return { reason: "a loader in another thread cannot see the build" };
    }
    if (request.includes("!")) return GENERATED;
    const issuer = path.normalize(importer);
    const contextInfo = { issuer, issuerLayer: loader._module?.layer ?? null };
    const data: Request = { request, context: path.dirname(issuer), contextInfo, dependencyType: "esm" };
    if (compiler && (await isExternal(loader, compiler.options.externals, data))) return EXTERNAL;
    if (compiler && (await isReplaced(loader, data))) return REWRITTEN;

    const resolve = loader.getResolve({ dependencyType: "esm" });
    const file = await resolve(data.context, request).catch(() => undefined);
    if (!file) return UNRESOLVED;
    const module = readSaved(file);
    if (isRefusal(module) || file === loader.resourcePath) return module;
    loader.addDependency(file);
    // Turbopack does not tell which loaders another file has.
    return compiler && hasExports(module) ? probe(loader, module, data) : module;
  };
  return (specifier, importer) => find(specifier, importer).catch(() => UNBUILT);
}
