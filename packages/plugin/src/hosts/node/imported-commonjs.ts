// Node runs an imported CommonJS file in one of two ways. Normally it hands the file to the real `require`. If a hook
// has supplied the text, it runs that with a lesser `require`, which has no `cache` and on most versions loads no ES
// module. Our hooks must not change which way a file takes, and compiled code must work in both.
import { pathToFileURL } from "node:url";
import { readIfPresent } from "../../common.ts";
import { isOwnFile } from "../../own-package.ts";
import { type Context, fileAt, type Loaded, type Next, type Resolved, textOf } from "./hooks.ts";

const [major, minor, patch] = process.versions.node.split(".").map(Number);

/** The first release of each line whose synchronous hooks leave imported CommonJS alone (nodejs/node#59666). */
const FIXED_IN: Record<number, [minor: number, patch: number]> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };

const [fixedMinor, fixedPatch] = FIXED_IN[major] ?? [Infinity, 0];
const isFixed = major > 25 || minor > fixedMinor || (minor === fixedMinor && patch >= fixedPatch);

/** The private name, in the releases that are not fixed, for CommonJS that is to go to the real `require`. */
const FOR_REAL_REQUIRE = "commonjs-sync";

/**
 * Calls the next synchronous hook. The releases that are not fixed take every imported CommonJS file for one that a
 * hook has supplied, and throw if a hook of `module.register` supplies no text, as it should not.
 */
export function loadNext(url: string, context: Context, next: Next<Loaded>): Loaded {
  const file = fileAt(url);
  if (isFixed || !file || ![...context.conditions].includes("import")) return next(url, context);
  try {
    const loaded = next(url, context);
    const isAsSaved = loaded.format === "commonjs" && textOf(loaded) === readIfPresent(file);
    return isAsSaved ? { ...loaded, format: FOR_REAL_REQUIRE } : loaded;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const lacksText =
      code === "ERR_INVALID_RETURN_PROPERTY_VALUE" && /"source".* (?:null|undefined)/.test(message);
    const source = lacksText ? readIfPresent(file) : undefined;
    if (source === undefined) throw error;
    return { format: FOR_REAL_REQUIRE, source, shortCircuit: true };
  }
}

/** The URLs of the CommonJS files that may run with the lesser `require`. */
const lesser = new Set<string | undefined>();

/**
 * Takes note of what the lesser `require` asks for, which is always a whole URL. For a module of ours, it is given the
 * CommonJS copy.
 */
export function afterResolve(specifier: string, parentURL: string | undefined, resolved: Resolved): Resolved {
  const file = lesser.has(parentURL) && fileAt(specifier);
  if (!file) return resolved;
  const isOurs = isOwnFile(file) && file.endsWith(".js");
  const url = isOurs ? pathToFileURL(file.replace(/\.js$/, ".cjs")).href : resolved.url;
  lesser.add(url);
  return isOurs ? { ...resolved, url, format: "commonjs" } : resolved;
}

/** The text that a hook is to compile. There is none for a file that the real `require` is yet to read. */
export function textToCompile(url: string, file: string, loaded: Loaded): string | undefined {
  if (loaded.format === FOR_REAL_REQUIRE) return undefined;
  const text = textOf(loaded);
  if (!loaded.format?.startsWith("commonjs")) return text;
  // The lesser `require` reads a file that has no text itself, and shows it to nobody.
  if (text === undefined) return lesser.has(url) ? readIfPresent(file) : undefined;
  lesser.add(url);
  return text;
}
