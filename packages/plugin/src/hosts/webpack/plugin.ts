import type { TransformOptions } from "@regex-aot/transform";
import type { Compiler } from "webpack";
import { COMPONENTS, keyOf, mayHaveSites, NAME, readIfPresent, SCRIPTS } from "../../common.ts";
import { ownFile } from "../../own-package.ts";
import { closeWhenFinished } from "./finished.ts";

/** Puts our own loader to work in webpack or Rspack, so that the plugin and the loader behave alike. */
export function applyToWebpack(host: object, options: TransformOptions): void {
  const compiler = host as Compiler;
  // The ident is part of each module's identity, so a persistent cache notices a change of options.
  const ident = `${NAME}-${Buffer.from(keyOf(options)).toString("base64url")}`;
  const use = [{ loader: ownFile("plugin/loader.cjs"), options, ident }];

  // Reading a file costs far less than giving it a loader. A watcher, though, may keep a module's loaders
  // when the file gains its first pattern.
  const needsLoader = (file: string): boolean =>
    compiler.watchMode || mayHaveSites(readIfPresent(file) ?? NAME, options);

  // Loaders run from the last rule to the first.
  compiler.options.module.rules.push(
    { test: { and: [SCRIPTS, needsLoader] }, dependency: { not: "url" }, enforce: "pre", use },
    { test: COMPONENTS, enforce: "post", use },
  );
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => closeWhenFinished(compilation, options, false));
}
