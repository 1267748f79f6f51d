import path from "node:path";
import { fs, NAME } from "../common.ts";
import type { Job } from "../job.ts";
import { DiskCache } from "./disk.ts";
import { ValueCache } from "./values.ts";

/** What a project keeps from one run to the next. */
export interface ProjectCache {
  disk: DiskCache;
  values: ValueCache;
}

function nearestModules(folder: string): string | undefined {
  const modules = path.join(folder, "node_modules");
  if (fs.existsSync(modules)) return modules;
  return path.dirname(folder) === folder ? undefined : nearestModules(path.dirname(folder));
}

/** A host's root may be any folder, such as `src`. A new `node_modules` belongs only beside a package.json. */
function folderFor(root: string): string | undefined {
  const isPackage = fs.existsSync(path.join(root, "package.json"));
  const modules = nearestModules(root) ?? (isPackage ? path.join(root, "node_modules") : undefined);
  return modules && path.join(modules, ".cache", NAME);
}

const byRoot = new Map<string | undefined, ProjectCache>();

export function cacheFor({ root = "", options }: Pick<Job, "root" | "options">): ProjectCache {
  const home = options.cache === false ? undefined : path.resolve(root);
  let cache = byRoot.get(home);
  if (!cache) {
    const disk = new DiskCache(home && folderFor(home));
    cache = { disk, values: new ValueCache(disk) };
    byRoot.set(home, cache);
  }
  return cache;
}
