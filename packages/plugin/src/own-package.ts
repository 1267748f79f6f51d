import { createRequire } from "node:module";
import path from "node:path";
import { NAME } from "./common.ts";

export const RUNTIME = `${NAME}/runtime`;

export const DYNAMIC = `${NAME}/dynamic`;

const resolveFrom = (file: string): string => createRequire(file).resolve(RUNTIME);

const own = resolveFrom(import.meta.url);

/** False where the package is linked to a folder of its own, which hosts then treat as the user's code. */
export const isInstalled = own.split(path.sep).includes("node_modules");

/** Our own code is never compiled: under `literals`, the runtime would come to import itself. */
export const isOwnFile = (file: string): boolean =>
  path.resolve(file).startsWith(path.dirname(own) + path.sep);

/** A file of our own build, by its path there. */
export const ownFile = (name: string): string => path.join(path.dirname(own), name);

/** Whether a module id is the main entry of some copy of this package, which holds the runtime engine. */
export const isEngine = (id: string): boolean =>
  id === NAME ||
  (/index\.c?js/.test(id) &&
    (id.includes(ownFile("index.")) || /[\\/]regex-aot[\\/]dist[\\/]index\.c?js/.test(id)));

/**
 * How a file that does not import `regex-aot` reaches the runtime, under the option `literals`. A dependency
 * may see no copy of this package, or an older one, and then it needs a path. The path is relative, so that
 * the output does not depend on where the project is.
 */
export function runtimeSpecifier(file: string): string {
  try {
    if (resolveFrom(path.resolve(file)) === own) return RUNTIME;
  } catch {
    // The package is not visible from there.
  }
  const relative = path.relative(path.dirname(file), own);
  // On Windows there is no relative path to another drive.
  return (path.isAbsolute(relative) ? relative : `./${relative}`)
    .replaceAll("\\", "/")
    .replace("./../", "../");
}

export const ownVersion = (): string => createRequire(import.meta.url)(ownFile("../package.json")).version;
