import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { isJson } from "@regex-aot/transform";
import { builtAs, type FindModule, isRefusal, UNRESOLVED } from "../../imports.ts";
import {
  type Context,
  fileAt,
  type Loaded,
  loadContext,
  type Next,
  type Resolved,
  readResolved,
  textOf,
} from "./hooks.ts";
import { afterResolve, loadNext, textToCompile } from "./imported-commonjs.ts";
import type { LoadTimeCompiler } from "./load-time-compiler.ts";

const ASK = "regex-aot:resolve?";

/** Hooks for `module.registerHooks`, which serve both `import` and `require`. */
export function syncHooks(compiler: LoadTimeCompiler) {
  const resolveFrom = (specifier: string, importer: string, isCommonJs: boolean): Resolved => {
    if (isCommonJs) return { url: pathToFileURL(createRequire(importer).resolve(specifier)).href };
    // `import.meta.resolve` takes no parent, so the question passes through our own hook.
    return {
      url: import.meta.resolve(
        ASK + new URLSearchParams({ specifier, parentURL: pathToFileURL(importer).href }),
      ),
    };
  };

  return {
    resolve(specifier: string, context: Context, next: Next<Resolved>): Resolved {
      if (!specifier.startsWith(ASK))
        return afterResolve(specifier, context.parentURL, next(specifier, context));
      const asked = Object.fromEntries(new URLSearchParams(specifier.slice(ASK.length)));
      return next(asked.specifier, { ...context, parentURL: asked.parentURL });
    },

    load(url: string, context: Context, next: Next<Loaded>): Loaded {
      const loaded = loadNext(url, context, next);
      const file = fileAt(url);
      const code = file && textToCompile(url, file, loaded);
      if (!file || !code || !compiler.wants(file, code)) return loaded;
      const find: FindModule = (specifier, importer) => {
        try {
          const resolved = resolveFrom(
            specifier,
            importer,
            importer === file && !!loaded.format?.startsWith("commonjs"),
          );
          const module = readResolved(resolved);
          return isRefusal(module) || isJson(module.file)
            ? module
            : builtAs(module, textOf(next(resolved.url, loadContext(resolved))) ?? module.code);
        } catch {
          return UNRESOLVED;
        }
      };
      const source = compiler.compile(file, code, find);
      return source === undefined ? loaded : { ...loaded, source };
    },
  };
}
