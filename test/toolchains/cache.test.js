// What is kept on disk from one build to the next. Each build is a new process, as a user's is.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import {
  copyPackage,
  createProject,
  emptyFolder,
  node,
  ROOT,
  requireFrom,
  writeFiles,
} from "../support/project.js";

/** For each host, the body of a function that builds main.js with `plugin`, and returns the code and its map. */
const BUILDS = {
  rollup: `const build = await require("rollup").rollup({
      input: "main.js", plugins: [plugin(options)], external: /^regex-aot/, onwarn: (log) => console.log(log.message),
    });
    const [{ code, map }] = (await build.generate({ sourcemap: true })).output;
    return code + map;`,
  esbuild: `const { outputFiles, warnings } = await require("esbuild").build({
      entryPoints: ["main.js"], plugins: [plugin(options)], external: ["regex-aot"], format: "esm",
      bundle: true, write: false, sourcemap: "inline", logLevel: "silent",
    });
    return outputFiles[0].text + JSON.stringify(warnings);`,
  babel: `const { code, map } = require("@babel/core").transformFileSync("main.js", {
      plugins: [[plugin, options]], sourceMaps: true, root: process.argv[3],
    });
    return code + JSON.stringify(map);`,
};

const SOURCES = {
  "parts.js": 'export const WORD = "one";',
  "main.js": `import { regex } from "regex-aot";
import { WORD } from "./parts.js";
export const find = regex\`\${WORD}\\w*é\`;
export const risky = /^(a+)+$/;
export const unknown = (text) => regex(text);`,
};
const LOADED = "The compiler was loaded";
const OPTIONS = { literals: "risky", report: true };

/** A project with its own copy of the package. */
function setUp(host, files = SOURCES) {
  const project = createProject({
    ...files,
    "build.cjs": `const plugin = require("regex-aot/${host}");
      const options = JSON.parse(process.argv[2]);
      (async () => { ${BUILDS[host]} })().then(console.log);`,
  });
  const copy = join(project, "node_modules/regex-aot");
  copyPackage(copy);
  const compiler = join(copy, "dist/plugin/compiler.js");
  const extendCompiler = (code) =>
    writeFiles(copy, { "dist/plugin/compiler.js": `${readFileSync(compiler, "utf8")}\n${code}` });
  extendCompiler(`console.log("${LOADED}");`);
  const folder = join(project, "node_modules/.cache/regex-aot");
  return {
    project,
    folder,
    extendCompiler,
    entries: () => readdirSync(folder).map((name) => join(folder, name)),
    build(options = OPTIONS, ...root) {
      const printed = node(["build.cjs", JSON.stringify(options), ...root], project);
      return { output: printed.replace(`${LOADED}\n`, ""), loadedCompiler: printed.includes(LOADED) };
    },
  };
}

describe.each(Object.keys(BUILDS))("%s", (host) => {
  test("a second build loads no compiler, and gives the same code, map, warnings and report", () => {
    const { build } = setUp(host);
    const first = build();
    expect(first).toEqual({
      output: expect.stringMatching(/main\.js:4:22 .*(?:"mappings|base64)/s),
      loadedCompiler: true,
    });
    expect(build()).toEqual({ ...first, loadedCompiler: false });
  });

  test("an edit of an imported piece reaches the file that uses it", () => {
    const { build, project } = setUp(host);
    const before = build().output;
    writeFiles(project, { "parts.js": 'export const WORD = "two";' });
    const { output } = build();
    expect(output).not.toBe(before);
    expect(output).toBe(build({ ...OPTIONS, cache: false }).output);
  });
});

test("a warning is given again", () => {
  const { build } = setUp("esbuild", { "main.js": "this.found = /(b+)+$/.test(name);", "package.json": {} });
  const output = expect.stringContaining("its regexes stay native");
  expect([build(), build()]).toEqual([true, false].map((loadedCompiler) => ({ output, loadedCompiler })));
});

test("a fault fails every build", () => {
  const { build } = setUp("rollup", { "main.js": 'import { regex } from "regex-aot"; regex`a(`;' });
  for (let round = 0; round < 2; round++) expect(build).toThrow("main.js:1:43: RegexError");
});

test("other options have entries of their own", () => {
  const { build } = setUp("rollup");
  expect(build({}).output).toContain("\nconst risky = /^");
  expect(build({ literals: "risky" }).output).not.toContain("\nconst risky = /^");
  expect(build({})).toEqual({ output: expect.stringContaining("\nconst risky = /^"), loadedCompiler: false });
});

test("a change of the package's type is noticed", () => {
  const { build, project } = setUp("babel", { "main.js": "/^(a+)+$/.test(name);" });
  expect(build().output).toMatch(/^import /m);
  writeFiles(project, { "package.json": { type: "commonjs" } });
  expect(build().output).toContain('require("regex-aot/runtime');
});

test("a compiler with other code and the same version starts afresh", () => {
  const { build, extendCompiler } = setUp("rollup");
  build();
  extendCompiler("// Built again.");
  expect(build().loadedCompiler).toBe(true);
});

test("damaged entries are ignored, and replaced", () => {
  const { build, entries, folder } = setUp("rollup");
  const first = build();
  for (const file of entries()) truncateSync(file, statSync(file).size >> 1);
  expect(build()).toEqual(first);
  for (const name of readdirSync(folder)) {
    const { size } = statSync(join(folder, name));
    truncateSync(join(folder, name), size - 8);
    truncateSync(join(folder, name), size);
  }
  expect(build()).toEqual(first);
  expect(build()).toEqual({ ...first, loadedCompiler: false });
});

test("a cache that cannot be written is ignored", () => {
  const { build, project } = setUp("rollup");
  const first = build();
  // Permissions would not stop a test that runs as root.
  rmSync(join(project, "node_modules/.cache"), { recursive: true });
  writeFiles(project, { "node_modules/.cache": "a file" });
  expect([build(), build()]).toEqual([first, first]);
});

test("nothing is written with `cache: false`, or under a root that is no package", () => {
  const { build, folder } = setUp("babel");
  const root = emptyFolder();
  build({ cache: false });
  build({}, root);
  expect([existsSync(folder), readdirSync(root)]).toEqual([false, []]);
});

test("edits add no entries, and old or surplus ones are removed", () => {
  const { build, entries, folder, project } = setUp("rollup");
  build();
  const kept = [...entries(), join(folder, "notes.txt")].sort();
  const [old, large] = ["a", "b"].map((digit) => `${digit.repeat(32)}.bin`);
  writeFiles(folder, { [old]: "", [large]: "", "notes.txt": "" });
  truncateSync(join(folder, large), 300 * 2 ** 20);
  const age = (name, days) => utimesSync(join(folder, name), 0, Date.now() / 1000 - days * 24 * 3600);
  age(old, 31);
  age("notes.txt", 31);
  age(large, 1);
  writeFiles(project, { "main.js": `${SOURCES["main.js"]}\n` });
  build();
  expect(entries().sort()).toEqual(kept);
});

test("values are kept by key, with what JSON would lose, and two writers keep each other's", () => {
  const { project, folder } = setUp("rollup");
  // These classes are no export of the package, so they are bundled into the project's copy of it.
  const outfile = join(project, "node_modules/regex-aot/values.mjs");
  const contents = 'export * from "./disk.ts"; export * from "./values.ts";';
  const stdin = { contents, resolveDir: join(ROOT, "packages/plugin/src/cache") };
  buildSync({ stdin, outfile, bundle: true, format: "esm", platform: "node", external: ["magic-string"] });
  const { DiskCache, ValueCache } = requireFrom(project, outfile);
  const [first, second, later] = [1, 2, 3].map(() => new ValueCache(new DiskCache(folder)));
  const values = Array.from({ length: 3000 }, (_, key) => (key % 3 ? { key, length: Infinity } : undefined));
  for (const [key, value] of values.entries()) (key % 2 ? first : second).remember(`${key}`, () => value);
  first.save();
  second.save();
  expect(values.map((_, key) => later.remember(`${key}`, () => "computed"))).toEqual(values);
  expect(readdirSync(folder).length).toBeLessThanOrEqual(64);
});
