import path from "node:path";
import { fileOf } from "@regex-aot/transform";
import { NAME } from "../../common.ts";
import {
  type Answer,
  builtAs,
  EXTERNAL,
  type FindModuleAsync,
  isRefusal,
  readSaved,
  UNBUILT,
  UNRESOLVED,
} from "../../imports.ts";
import { type Config, type Context, type Hook, idOf, type Module } from "./api.ts";

const DEFAULT_PRIORITY = 100;

function takes({ filters }: Hook, { resolvedPath, moduleType }: Module): boolean {
  const passes = (pattern: string) =>
    pattern.startsWith("!")
      ? !new RegExp(pattern.slice(1)).test(resolvedPath)
      : new RegExp(pattern).test(resolvedPath);
  return (
    !!filters.resolvedPaths?.some(passes) ||
    !!filters.moduleTypes?.some((type) => new RegExp(type).test(moduleType))
  );
}

/** Farm builds no module on request, so the other plugins that are written in JavaScript are asked in turn. */
async function contentAfterOthers(
  { jsPlugins = [] }: Config,
  context: Context,
  saved: Module,
): Promise<string> {
  const plugins = jsPlugins
    .filter(({ name }) => name !== NAME)
    .sort((left, right) => (right.priority ?? DEFAULT_PRIORITY) - (left.priority ?? DEFAULT_PRIORITY));
  const ask = (hook: Hook | undefined, module: Module) =>
    hook && takes(hook, module)
      ? hook.executor({ meta: {}, sourceMapChain: [], ...module }, context, { meta: {} })
      : undefined;
  let loaded: Partial<Module> | null | undefined;
  for (const { load } of plugins) loaded ??= await ask(load, saved);
  let module = { ...saved, ...loaded };
  for (const { transform } of plugins) module = { ...module, ...(await ask(transform, module)) };
  return module.content;
}

export function findForFarm(config: Config, context: Context, { moduleId }: Module): FindModuleAsync {
  const moduleIdOf = (file: string) => fileOf(path.relative(config.root, file));
  const find = async (source: string, importer: string): Promise<Answer> => {
    const request = { source, importer: moduleIdOf(importer), kind: "import" };
    const resolved = await context.resolve(request, { meta: {}, caller: NAME }).catch(() => null);
    if (!resolved) return UNRESOLVED;
    const module = resolved.external ? EXTERNAL : readSaved(idOf(resolved));
    if (isRefusal(module)) return module;
    const { file, code } = module;
    if (moduleIdOf(file) === moduleId) return module;
    context.addWatchFile(moduleId, file);
    const moduleType = path.extname(file).replace(/^\.[cm]?/, "");
    const saved = { moduleId: moduleIdOf(file), resolvedPath: file, query: [], moduleType, content: code };
    return builtAs(module, await contentAfterOthers(config, context, saved));
  };
  return (specifier, importer) => find(specifier, importer).catch(() => UNBUILT);
}
