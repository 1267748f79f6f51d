import { createRequire } from "node:module";
import type { Compilation, LoaderContext, Module } from "webpack";
import { NAME } from "../../common.ts";
import type { SourceMap } from "../../job.ts";

type Output = { code: string; map: Pick<SourceMap, "mappings"> };

const TS_LOADER = /[\\/]ts-loader[\\/]/;

/** For each compilation, what is left to do once a module has been built, by its identifier. */
const pending = new WeakMap<Compilation, Map<string, () => void>>();

function afterBuild(compilation: Compilation, module: Module, task: () => void): void {
  const tasks = pending.get(compilation) ?? new Map<string, () => void>();
  if (!pending.has(compilation)) {
    pending.set(compilation, tasks);
    const finish = (identifier: string) => {
      tasks.get(identifier)?.();
      tasks.delete(identifier);
    };
    compilation.hooks.succeedModule.tap(NAME, (built) => finish(built.identifier()));
    compilation.hooks.finishModules.tap(NAME, () => [...tasks.keys()].forEach(finish));
  }
  tasks.set(module.identifier(), task);
}

/**
 * Generated code has no types, so a ts-loader that runs after us would reject it, and lose the types of the
 * patterns too. It checks at the end of the build, on the last text that it saw of each file. So it emits our
 * output unchecked, and is then shown the file as it was written.
 */
export function shieldFromTypeCheck(context: LoaderContext<unknown>, source: string, output: Output): Output {
  const { loaders, loaderIndex, _compilation: compilation, _module: module } = context;
  const tsLoader = loaders?.slice(0, loaderIndex).find(({ path }) => TS_LOADER.test(path));
  if (!tsLoader || !compilation || !module) return output;

  const given: unknown = tsLoader.options;
  const options: { transpileOnly?: unknown } =
    typeof given !== "string"
      ? (given ?? {})
      : given.startsWith("{")
        ? JSON.parse(given)
        : Object.fromEntries(new URLSearchParams(given));
  if (options.transpileOnly) return output;

  const ignore = { value: () => {} };
  const replay = Object.create(context, {
    // webpack clears these three once the loaders have run.
    _compiler: { value: context._compiler },
    _compilation: { value: compilation },
    _module: { value: module },
    getOptions: { value: () => options },
    async: { value: () => ignore.value },
    cacheable: ignore,
    clearDependencies: ignore,
    addDependency: ignore,
  });
  afterBuild(compilation, module, () => createRequire(import.meta.url)(tsLoader.path).call(replay, source));

  // Under `noEmitOnError`, TypeScript checks as it emits. The comment has to come before all code.
  const line = output.code.startsWith("#!") ? 1 : 0;
  const withLine = (text: string, separator: string, added: string) => {
    const lines = text.split(separator);
    lines.splice(line, 0, added);
    return lines.join(separator);
  };
  return {
    code: withLine(output.code, "\n", "// @ts-nocheck"),
    get map() {
      return { ...output.map, mappings: withLine(output.map.mappings, ";", "") };
    },
  };
}
