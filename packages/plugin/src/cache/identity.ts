import { createRequire } from "node:module";
import path from "node:path";
import { fs } from "../common.ts";
import { ownFile } from "../own-package.ts";
import { checksumOf, digestOf } from "./digest.ts";

/** Babel's packages are updated one by one, and these decide what the compiler sees of a file. */
function babelVersions(): string[] {
  const core = createRequire(import.meta.url).resolve("@babel/core/package.json");
  return ["core", "parser", "traverse", "types"].map((name) => {
    const manifest = createRequire(core).resolve(`@babel/${name}/package.json`);
    return JSON.parse(fs.readFileSync(manifest, "utf8")).version;
  });
}

/** A version number would miss a package that was patched or built again, so the code itself is read. */
function ownChecksums(): string[] {
  const folder = ownFile("plugin");
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  const scripts = names.filter((name) => name.endsWith(".js")).sort();
  return scripts.map((name) => checksumOf(fs.readFileSync(path.join(folder, name))));
}

let identity: string | undefined;

/** A digest of all that makes up the compiler. The host counts too, since it supplies the Unicode data. */
export function compilerIdentity(): string {
  identity ??= digestOf([ownChecksums(), babelVersions(), process.versions]);
  return identity;
}
