import { createRequire } from "node:module";
import { checkOptions, type TransformOptions } from "@regex-aot/transform";
import { COMPONENTS, keyOf, mayHaveSites, NAME, readIfPresent, SCRIPTS } from "../common.ts";

interface Compiler {
  options: { module: { rules: unknown[] } };
  watchMode?: boolean;
}

/** Puts our own loader to work in webpack or Rspack, so that the plugin and the loader behave alike. */
function addLoader(compiler: Compiler, options: TransformOptions): void {
  // The ident is part of each module's identity, so a persistent cache notices a change of options.
  const ident = `${NAME}-${Buffer.from(keyOf(options)).toString("base64url")}`;
  const use = [{ loader: createRequire(import.meta.url).resolve(`${NAME}/loader`), options, ident }];

  // Reading a file costs far less than giving it a loader. A watcher, though, may keep a module's loaders
  // when the file gains its first pattern.
  const needsLoader = (file: string): boolean =>
    compiler.watchMode || mayHaveSites(readIfPresent(file) ?? NAME, options);

  // Loaders run from the last rule to the first.
  compiler.options.module.rules.push(
    { test: { and: [SCRIPTS, needsLoader] }, dependency: { not: "url" }, enforce: "pre", use },
    { test: COMPONENTS, enforce: "post", use },
  );
}

export function webpackPlugin(options: TransformOptions = {}): { apply(compiler: Compiler): void } {
  checkOptions(options);
  return { apply: (compiler) => addLoader(compiler, options) };
}
