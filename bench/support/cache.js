import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, ROOT } from "./build.js";

function hashOf(parts) {
  const hash = createHash("sha1");
  for (const part of parts) hash.update(part);
  return hash.digest("hex");
}

/** The folder of a kind of value for this state of its files. Those of earlier states are removed. */
function folderFor(kind, files) {
  const folder = join(CACHE, kind, hashOf(files.map((file) => readFileSync(join(ROOT, file)))));
  if (!existsSync(folder)) {
    rmSync(join(CACHE, kind), { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
  }
  return folder;
}

/**
 * Gives `cached(key, make)`, which keeps the JSON that `make` gives until a file changes. `listFiles` names
 * the files, from the root of the repository.
 */
export function cacheOn(kind, listFiles) {
  let folder;
  return async (key, make) => {
    folder ??= folderFor(kind, ["package-lock.json", ...listFiles()]);
    const file = join(folder, `${hashOf([JSON.stringify(key)])}.json`);
    if (!existsSync(file)) {
      const draft = `${file}.${process.pid}`;
      writeFileSync(draft, JSON.stringify(await make()));
      renameSync(draft, file);
    }
    return JSON.parse(readFileSync(file, "utf8"));
  };
}

/** For what the built package makes. */
export const cached = cacheOn("builds", () => [
  "bench/support/build.js",
  "bench/support/strategies.js",
  ...readdirSync(join(ROOT, "dist"), { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => join("dist", name))
    .sort(),
]);
