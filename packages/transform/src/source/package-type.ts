import { dirname, join } from "node:path";

// An `import` would also load Node's streams, and every host loads this module.
const fs = (): typeof import("node:fs") => process.getBuiltinModule("node:fs");

/** A large package has a large package.json and many files, so it is parsed again only when it has changed. */
const manifests = new Map<string, { stamp: string; type: unknown }>();

/** The field `type` of the nearest package.json above a file. */
export const packageTypeOf = (file: string): unknown => {
  const folder = dirname(file);
  const manifest = join(folder, "package.json");
  if (!fs().existsSync(manifest)) return dirname(folder) === folder ? undefined : packageTypeOf(folder);
  const { ctimeMs, size } = fs().statSync(manifest);
  const stamp = `${ctimeMs} ${size}`;
  if (manifests.get(manifest)?.stamp !== stamp)
    manifests.set(manifest, {
      stamp,
      type: JSON.parse(fs().readFileSync(manifest, "utf8").trimStart()).type,
    });
  return manifests.get(manifest)?.type;
};
