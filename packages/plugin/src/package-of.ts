import path from "node:path";
import { readIfPresent } from "./common.ts";

function nameIn(folder: string): string | undefined {
  try {
    const { name } = JSON.parse(readIfPresent(path.join(folder, "package.json"))?.trimStart() ?? "{}");
    return typeof name === "string" ? name : undefined;
  } catch {
    return undefined;
  }
}

/** The path of a file from the last `node_modules` on, which is the same under every package manager. */
export function pathInDependency(file: string): string | undefined {
  const parts = file.split(/[\\/]/);
  const index = parts.lastIndexOf("node_modules");
  return index < 0 ? undefined : parts.slice(index).join("/");
}

/** The package that a file belongs to: a dependency, or else the nearest package.json with a name. */
export function packageOf(file: string): string | null {
  const [, scope, name] = pathInDependency(file)?.split("/") ?? [];
  if (name) return scope.startsWith("@") ? `${scope}/${name}` : scope;
  const folder = path.dirname(path.resolve(file));
  return nameIn(folder) ?? (path.dirname(folder) === folder ? null : packageOf(folder));
}
