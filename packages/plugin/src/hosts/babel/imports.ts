import path from "node:path";
import type * as Babel from "@babel/core";
import { fs, NAME } from "../../common.ts";
import { builtAs, type FindModule, hasExports, isRefusal, readSaved, UNBUILT } from "../../imports.ts";

const EXTENSIONS = [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"];

/** The files that tools commonly take a relative specifier to mean. */
export function candidatesFor(target: string): string[] {
  const typed = target.replace(/\.([cm]?)jsx?$/, ".$1ts");
  const names = [
    target,
    typed,
    `${typed}x`,
    ...EXTENSIONS.flatMap((end) => [target + end, path.join(target, `index${end}`)]),
  ];
  return [...new Set(names)].filter((name) => fs.existsSync(name) && fs.statSync(name).isFile());
}

/** Why this caller of Babel cannot have imports followed, if that is so. */
export function obstacleIn(caller: string | undefined): string | undefined {
  const isWatching = process.argv.includes("--watch") || process.argv.includes("-w");
  if (caller === undefined || (caller === "@babel/cli" && !isWatching)) return undefined;
  return `${caller} would not compile this file again when that one changes`;
}

/** Babel has no resolver, so only a relative specifier that can mean just one file is followed. */
export function findForBabel(
  api: typeof Babel,
  settings: Babel.TransformOptions,
  obstacle: string | undefined,
): FindModule {
  return (specifier, importer) => {
    if (obstacle) return { reason: obstacle };
    if (!settings.filename) return { reason: "Babel was given no file name" };
    if (!/^\.\.?(?:\/|$)/.test(specifier))
      return { reason: "Babel has no resolver for packages and aliases" };
    const files = candidatesFor(path.resolve(path.dirname(importer), specifier));
    if (files.length !== 1)
      return { reason: `Babel has no resolver, and ${files.length} files fit that name` };
    const module = readSaved(files[0]);
    if (isRefusal(module) || module.file === settings.filename || !hasExports(module)) return module;
    try {
      const { cwd, sourceType, plugins } = settings;
      const others = plugins?.filter((plugin) => Reflect.get(Object(plugin), "key") !== NAME);
      const given = { configFile: false, babelrc: false, browserslistConfigFile: false, cwd, sourceType };
      return builtAs(
        module,
        api.transformSync(module.code, { ...given, filename: module.file, plugins: others })?.code ?? "",
      );
    } catch {
      return UNBUILT;
    }
  };
}
