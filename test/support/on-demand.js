import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../node_modules/.cache/regex-aot/", import.meta.url));

/** Runs npm as it would run for a user: without the settings that `npm test` puts in the environment. */
export function npm(commandLine, cwd) {
  const isOurs = (name) => /^npm_(package_|lifecycle_|config_(local_prefix|workspace))/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  return execSync(`npm ${commandLine}`, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** A folder that `fill` fills once, and that is kept until the next `npm ci`. */
function cachedFolder(name, fill) {
  const folder = join(CACHE, name.replace(/[^\w.-]/g, ""));
  if (!existsSync(folder)) {
    mkdirSync(CACHE, { recursive: true });
    // Test files run side by side, so the folder appears only when it is complete.
    const draft = mkdtempSync(`${folder}-`);
    try {
      fill(draft);
      if (!existsSync(folder)) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return folder;
}

/**
 * Installs packages that are no dev dependencies, because they are large or need another Node or another platform,
 * and returns their `node_modules` folder.
 */
export function installOnDemand(dependencies) {
  const folder = cachedFolder(Object.entries(dependencies).flat().join("-"), (draft) => {
    writeFileSync(join(draft, "package.json"), JSON.stringify({ private: true, dependencies }));
    npm("install --ignore-scripts --prefer-offline --no-audit --no-fund", draft);
  });
  return join(folder, "node_modules");
}

const isNode24 = () => Number.parseInt(process.versions.node, 10) >= 24;

export const NEEDS_NODE_24 =
  "Node 24 was not found. Run on it, set NODE24 to its path, or install micromamba.";

export const hasMicromamba = () => spawnSync("micromamba", ["--version"]).status === 0;

/** The path of conda-forge's build of this version of Node. */
export function findNode(version) {
  const folder = cachedFolder(`nodejs-${version}`, (draft) => {
    const source = ["--override-channels", "--channel", "conda-forge", `nodejs=${version}`];
    execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", join(draft, "env"), ...source]);
  });
  return join(folder, "env", process.platform === "win32" ? "node.exe" : "bin/node");
}

export function canFindNode24() {
  return Boolean(process.env.NODE24) || isNode24() || hasMicromamba();
}

/** The path of Node 24 or later: the one named by `NODE24`, this one, or conda-forge's build. */
export function findNode24() {
  if (!canFindNode24()) throw new Error(NEEDS_NODE_24);
  if (process.env.NODE24) return process.env.NODE24;
  if (isNode24()) return process.execPath;
  return findNode("24");
}

/** The path of Bun: the one named by `BUN`, or its makers' build for this platform. */
export function findBun() {
  if (process.env.BUN) return process.env.BUN;
  const { platform, arch } = process;
  const isWindows = platform === "win32";
  const name = `@oven/bun-${isWindows ? "windows" : platform}-${arch === "arm64" ? "aarch64" : arch}`;
  return join(installOnDemand({ [name]: "1" }), name, "bin", isWindows ? "bun.exe" : "bun");
}
