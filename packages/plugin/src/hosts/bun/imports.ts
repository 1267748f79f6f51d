import path from "node:path";
import {
  type Answer,
  EXTERNAL,
  GENERATED,
  isRefusal,
  readSaved,
  UNBUILT,
  UNRESOLVED,
} from "../../imports.ts";
import { manifestOf } from "../../manifest.ts";
import type { OtherPlugins } from "../esbuild/other-plugins.ts";
import { type BuildConfig, resolveWithBun } from "./api.ts";

const isBare = (specifier: string): boolean => !specifier.startsWith(".") && !path.isAbsolute(specifier);

export function isExternal({ external = [], packages }: BuildConfig, specifier: string): boolean {
  const takes = (entry: string) => {
    const [start, end] = entry.split("*");
    if (end === undefined) return specifier === entry || specifier.startsWith(`${entry}/`);
    return specifier.startsWith(start) && specifier.endsWith(end);
  };
  return (packages === "external" && isBare(specifier)) || external.some(takes);
}

/** Bun lends plugins only the resolver of its runtime, which may take another file than the build does. */
function dependsOnTarget(
  { target = "browser", conditions = [] }: BuildConfig,
  specifier: string,
  files: string[],
): boolean {
  const differing = [...[conditions].flat(), "browser", "bun", "node", "development", "production"];
  return files.some((file) => {
    const { browser, exports, imports, main, module } = manifestOf(path.dirname(file))?.content ?? {};
    if (browser && target === "browser") return true;
    if (!isBare(specifier) || (file === files[0] && !specifier.startsWith("#"))) return false;
    const maps = JSON.stringify([exports, imports]);
    return (
      (!exports && !!main && !!module && main !== module) ||
      differing.some((name) => maps.includes(`"${name}":`))
    );
  });
}

async function find(
  config: BuildConfig,
  others: OtherPlugins,
  specifier: string,
  importer: string,
): Promise<Answer> {
  const resolveDir = path.dirname(importer);
  const redirect = await others.ask("onResolve", {
    path: specifier,
    importer,
    resolveDir,
    kind: "import-statement",
  });
  if (redirect ? redirect.external : isExternal(config, specifier)) return EXTERNAL;
  if ((redirect?.namespace ?? "file") !== "file") return GENERATED;
  const file = redirect?.path ?? resolveWithBun(specifier, resolveDir);
  if (!file) return UNRESOLVED;
  if (config.external?.some((entry) => path.resolve(entry) === file)) return EXTERNAL;
  const isInMemory = Object.keys(config.files ?? {}).some((name) => path.resolve(name) === file);
  if (isInMemory || !/^[jt]sx?$/.test(config.loader?.[path.extname(file)] ?? "js")) return GENERATED;
  if (!redirect && dependsOnTarget(config, specifier, [importer, file])) {
    return { reason: "its file depends on the target, and Bun does not tell plugins which it takes" };
  }
  const module = readSaved(file);
  return isRefusal(module) ? module : others.load(module, {});
}

export const findInBuild =
  (config: BuildConfig, others: OtherPlugins) => (specifier: string, importer: string) =>
    find(config, others, specifier, importer).catch(() => UNBUILT);
