import path from "node:path";
import { checkOptions, type TransformOptions } from "@regex-aot/transform";
import { fs, NAME } from "../../common.ts";
import { type Manifest, manifestOf } from "../../manifest.ts";

/** What a program that has no build is compiled with. */
export interface Settings {
  /** The folder of the application's package.json. */
  root: string;
  options: TransformOptions;
}

/** The package.json files at and above a folder, the nearest first. */
function manifestsFrom(folder: string): Manifest[] {
  const manifest = manifestOf(folder);
  if (!manifest) return [];
  const home = path.dirname(manifest.file);
  return [manifest, ...(path.dirname(home) === home ? [] : manifestsFrom(path.dirname(home)))];
}

/**
 * The options are in the nearest package.json that has our key: from the main script up or, if that script is a
 * tool's, from the working directory up.
 */
export function readSettings(mainScript: string | undefined): Settings {
  const isOwn =
    mainScript && fs.existsSync(mainScript) && !mainScript.split(path.sep).includes("node_modules");
  // The path may be a folder's, as in `node .`. A file holds no package.json, so the search goes on above it.
  const manifests = [
    ...(isOwn ? manifestsFrom(path.resolve(mainScript)) : []),
    ...manifestsFrom(process.cwd()),
  ];
  const manifest = manifests.find(({ content }) => NAME in content) ?? manifests[0];
  if (!manifest) return { root: process.cwd(), options: {} };
  const { [NAME]: options = {} } = manifest.content as Record<string, TransformOptions>;
  try {
    checkOptions(options);
  } catch (error) {
    throw new TypeError(`${manifest.file}: ${(error as Error).message}`);
  }
  return { root: path.dirname(fs.realpathSync(manifest.file)), options };
}
