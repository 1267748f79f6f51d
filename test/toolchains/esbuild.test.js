import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build, context } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject, requireFrom, runOutput, writeFiles } from "../support/project.js";
import { usesEngine } from "./build.js";

const IMPORT = 'import { regex } from "regex-aot";';

async function bundle(files, settings) {
  const project = createProject(files);
  const outfile = join(project, "out.js");
  const plugins = [requireFrom(project, "regex-aot/esbuild")({ strict: true })];
  const input = settings?.stdin
    ? { stdin: { ...settings.stdin, resolveDir: project } }
    : { entryPoints: ["main.js"] };
  const common = { absWorkingDir: project, bundle: true, logLevel: "silent", outfile, plugins };
  await build({ ...common, ...settings, ...input });
  return { printed: runOutput(outfile), outfile };
}

test("the user's loaders and import attributes are respected", async () => {
  const text = `${IMPORT} regex\`(\`;`;
  const main = `${IMPORT} import a from "./a.mjs"; import b from "./b.js" with { type: "text" };
    const h = (tag, _, child) => [tag, child];
    console.log(JSON.stringify([a, b, <i>{a.search(regex\`\\{\`)}</i>]));`;
  const settings = { loader: { ".js": "jsx", ".mjs": "text" }, jsxFactory: "h" };
  const { printed } = await bundle({ "main.js": main, "a.mjs": text, "b.js": text }, settings);
  expect(printed).toEqual([text, text, ["i", 7]]);
});

test.each([
  ["src/syntax", ["src/syntax/a.js"], ["src/syntax/a.js"]],
  [
    ["./src/syntax/*.js", "main.js"],
    ["main.js", "src/syntax/a.js"],
    ["main.js", "src/syntax/a.js"],
  ],
  ["src/s*x/a.js", ["src/syntax/a.js"], ["src/b.js", "src/syntax/a.js"]],
  ["src/syntax/a.js|main.js", ["main.js", "src/syntax/a.js"], "all"],
  ["{main,src/b}.js", ["main.js", "src/b.js"], "all"],
  ["!src/**", ["main.js"], "all"],
  [["src/syntax", /(?<=\/)b\.js$/], ["src/b.js", "src/syntax/a.js"], "all"],
])("include %j compiles %j, and esbuild asks the plugin about %j", async (include, compiled, asked) => {
  const site = `${IMPORT} console.log(regex\`\\d\`);`;
  const files = {
    "main.js": `import "./src/b.js"; import "./src/syntax/a.js"; ${site}`,
    "src/b.js": site,
    "src/syntax/a.js": site,
  };
  const project = createProject(files);
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(project);
  onTestFinished(() => cwd.mockRestore());
  const plugin = requireFrom(project, "regex-aot/esbuild")({ include });
  const seen = { asked: [], compiled: [] };
  const watch = (load) => async (file) => {
    const name = relative(project, file.path).replaceAll(sep, "/");
    const result = await load(file);
    seen.asked.push(name);
    if (result?.contents) seen.compiled.push(name);
    return result;
  };
  const setup = (host) => plugin.setup({ ...host, onLoad: (which, load) => host.onLoad(which, watch(load)) });
  const plugins = [{ ...plugin, setup }];
  await build({
    absWorkingDir: project,
    entryPoints: ["main.js"],
    bundle: true,
    packages: "external",
    write: false,
    plugins,
  });
  expect(seen.compiled.sort()).toEqual(compiled);
  expect(seen.asked.sort()).toEqual(asked === "all" ? Object.keys(files) : asked);
});

test("code given as stdin is compiled", async () => {
  const contents = `${IMPORT} console.log(("a1" as string).search(regex\`\\d\`));`;
  const { printed, outfile } = await bundle({}, { stdin: { contents, loader: "ts" } });
  expect(printed).toBe(1);
  expect(usesEngine(readFileSync(outfile, "utf8"))).toBe(false);
});

test("an error has a location of esbuild's kind, which counts bytes", async () => {
  const { errors } = await bundle({ "main.js": `\ufeff${IMPORT}\r\n"é"; regex\`(\`;` }).catch(
    (error) => error,
  );
  expect(errors).toMatchObject([{ location: { line: 2, column: 12, lineText: '"é"; regex`(`;' } }]);
});

test("a watcher builds again once a bad pattern is mended", async () => {
  const searching = (pattern) => ({ "main.js": `${IMPORT} console.log("ab".search(regex\`${pattern}\`));` });
  const project = createProject(searching("("));
  const outfile = join(project, "out.js");
  const errorCounts = [];
  const counter = {
    name: "counter",
    setup: ({ onEnd }) => onEnd(({ errors }) => void errorCounts.push(errors.length)),
  };
  const plugins = [requireFrom(project, "regex-aot/esbuild")(), counter];
  const watcher = await context({
    entryPoints: [join(project, "main.js")],
    bundle: true,
    logLevel: "silent",
    outfile,
    plugins,
  });
  onTestFinished(() => watcher.dispose());
  await watcher.watch();
  await expect.poll(() => errorCounts[0], { timeout: 60_000 }).toBe(1);
  writeFiles(project, searching("(b)"));
  await expect.poll(() => errorCounts.at(-1), { timeout: 60_000 }).toBe(0);
  expect(runOutput(outfile)).toBe(1);
});
