import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { CACHE, ROOT } from "./build.js";
import { cached } from "./cache.js";

let loaded;

/** The package only prints its report, so the transform is built from source to get the same as data. */
async function loadTransform() {
  const outfile = join(CACHE, "transform.mjs");
  await build({
    entryPoints: [join(ROOT, "packages/transform/src/index.ts")],
    external: Object.keys(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).dependencies),
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}

/** The strategy that the build gives to each `{ source, flags }`, under the plugin's `options`. */
export function strategiesOf(patterns, options) {
  const plain = patterns.map(({ source, flags }) => ({ source, flags }));
  return cached(["strategies", plain, options], () => findStrategies(plain, options));
}

async function findStrategies(patterns, options) {
  loaded ??= loadTransform();
  const { transform } = await loaded;
  return patterns.map(({ source, flags }) => {
    const code = `import { regex } from "regex-aot";
export default regex(${JSON.stringify(source)}, ${JSON.stringify(flags)});`;
    const [site] = transform(code, "pattern.js", { ...options, report: true }).sites;
    return site.strategy ?? site.outcome;
  });
}
