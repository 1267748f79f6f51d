// A real build with the oldest version of each tool that package.json accepts.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installOnDemand } from "../support/on-demand.js";
import { copyPackage, createProject, node, ROOT } from "../support/project.js";

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const { peerDependencies, engines } = manifestOf(ROOT);

const SOURCES = {
  "src/parts.js": 'export const WORD = "[a-z]+";',
  "src/main.js": `import { regex } from "regex-aot";
    import { WORD } from "./parts.js";
    const text = "a".repeat(60) + process.pid;
    console.log(regex(WORD).exec(text)[0].length, /^(a+)+$/.test(text));`,
};

const likeRollup = (name) => `
  const bundle = await (await import("${name}")).${name}({
    input: "src/main.js", external: ["regex-aot", "regex-aot/runtime"], plugins: [plugin("${name}")],
  });
  await bundle.write({ file: "out/main.js" });
  await bundle.close();`;

const likeWebpack = (name, entry) => `
  const output = { path: resolve("out"), filename: "main.cjs" };
  const config = { mode: "production", target: "node", entry: "./src/main.js", output, plugins: [plugin("${entry}")] };
  require("${name}")({ ...config, optimization: { minimize: false } }, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
  });`;

/** For each tool, a script that builds, and the file that it makes. */
const BUILDS = {
  "@rspack/core": [likeWebpack("@rspack/core", "rspack"), "main.cjs"],
  esbuild: [
    `await require("esbuild").build({
      entryPoints: ["src/main.js"], bundle: true, format: "esm", outdir: "out", plugins: [plugin("esbuild")],
    });`,
    "main.js",
  ],
  rolldown: [likeRollup("rolldown"), "main.js"],
  rollup: [likeRollup("rollup"), "main.js"],
  typescript: [
    `const ts = require("typescript");
    const settings = { allowJs: true, outDir: "out", module: ts.ModuleKind.ES2020, target: ts.ScriptTarget.ES2020, types: [] };
    const program = ts.createProgram(["src/main.js"], settings);
    program.emit(undefined, undefined, undefined, false, { before: [require("regex-aot/ts")(program, options)] });`,
    "main.js",
  ],
  vite: [
    `const lib = { entry: "src/main.js", formats: ["es"], fileName: () => "main.js" };
    await (await import("vite")).build({ configFile: false, plugins: [plugin("vite")], build: { lib, outDir: "out" } });`,
    "main.js",
  ],
  webpack: [likeWebpack("webpack", "webpack"), "main.cjs"],
};

const oldest = Object.entries(peerDependencies).map(([name, range]) => [name, range.replace(">=", "")]);

test.each(oldest)("%s %s compiles, follows a constant and protects a literal", (name, version) => {
  const [script, output] = BUILDS[name];
  const project = createProject({
    ...SOURCES,
    "build.js": `import { createRequire } from "node:module";
      import { resolve } from "node:path";
      const require = createRequire(import.meta.url);
      const options = { strict: true, literals: "risky", report: true };
      const plugin = (entry) => require("regex-aot/" + entry)(options);
      ${script}`,
  });
  // Our own copy must find the old tool too.
  const scope = name.split("/")[0];
  copyPackage(join(project, "node_modules/regex-aot"));
  symlinkSync(
    join(installOnDemand({ [name]: version }), scope),
    join(project, "node_modules", scope),
    "junction",
  );
  expect(node(["build.js"], project)).toContain("1 protected");
  expect(node([join("out", output)], project)).toBe("60 false\n");
});

test("`engines` agrees with unplugin's", () => {
  expect(engines.node).toBe(manifestOf(join(ROOT, "node_modules/unplugin")).engines.node);
});
