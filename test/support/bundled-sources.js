// Vitest reads each import through a getter, which makes a matcher's inner loop several times slower, and it loads
// each file anew for each test file. So the tests get these packages as one module each, with a source map.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const sourceOf = (path) =>
  fileURLToPath(new URL(`../../packages/${path}`, import.meta.url)).replaceAll("\\", "/");

const RUNTIME = sourceOf("runtime/src/index.ts");
const RUNTIME_ENTRY = sourceOf("runtime/src/public.ts");
const BUNDLED = [
  RUNTIME,
  ...["syntax", "automata", "codegen"].map((name) => sourceOf(`${name}/src/index.ts`)),
];

const bundle = (id, contents) =>
  build({
    stdin: { contents, resolveDir: resolve(id, "..") },
    outfile: `${id}.js`,
    bundle: true,
    format: "esm",
    packages: "external",
    sourcemap: "external",
    metafile: true,
    write: false,
  });

export const bundledSources = {
  name: "bundled-sources",
  enforce: "pre",
  async load(id) {
    // The runtime has state, so its public entry must not be a second copy.
    if (id === RUNTIME_ENTRY) {
      const { outputs } = (await bundle(id, 'export * from "./public.ts";')).metafile;
      const names = Object.values(outputs).flatMap(({ exports }) => exports);
      return `import { publicEntry } from "./index.ts"; export const { ${names} } = publicEntry;`;
    }
    if (!BUNDLED.includes(id)) return undefined;
    const entry = id === RUNTIME ? 'export * as publicEntry from "./public.ts";' : "";
    const { outputFiles, metafile } = await bundle(id, `export * from "./index.ts"; ${entry}`);
    for (const input of Object.keys(metafile.inputs))
      if (input !== "<stdin>") this.addWatchFile(resolve(input));
    const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
    return { code: textOf(".js"), map: textOf(".map") };
  },
};
