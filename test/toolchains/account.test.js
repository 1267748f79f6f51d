// No set-up does nothing in silence.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject, node, requireFrom, runOutput } from "../support/project.js";
import { build, projectWith, usesEngine } from "./build.js";
import { BUNDLERS, COMPILERS, MORE_BUNDLERS } from "./hosts.js";

const IMPORT = 'import { regex } from "regex-aot";';
const STATIC = { "main.js": `${IMPORT}\nconsole.log(String(process.pid).search(regex\`\\d\`));` };
const MIXED = {
  "main.js": `${IMPORT}
    import { find } from "./find.js";
    console.log(find("a1", "1"), regex\`b\`.test("b"), regex\`\\d+\`.test(process.title));`,
  "find.js": `${IMPORT}\nexport const find = (text, source) => text.search(regex(source));`,
};

const buildMain = (host, project, options, rest) =>
  build(host, project, { entry: "main.js", options, ...rest });

const { loader, ...PLUGINS } = BUNDLERS;

describe.each(Object.entries({ ...PLUGINS, bun: MORE_BUNDLERS.bun }))("%s", (_name, host) => {
  test("names each entry of `include` that matched nothing, its folder, and the file that was left out", async () => {
    const project = projectWith(STATIC);
    const { printed } = await buildMain(host, project, { strict: true, include: ["*.js", "scr"] });
    expect(printed).toContain(
      'the entry "*.js" of "include" matched no file of the build. It was taken from',
    );
    expect(printed).toContain('the entry "scr" of "include" matched no file');
    expect(printed).toMatch(
      /the runtime engine is in the bundle.*\n.*main\.js: "include" or "exclude" leaves it out/,
    );
  });

  test("says which file brought the engine in, and ends the report with a summary", async () => {
    const { printed } = await buildMain(host, projectWith(MIXED), { report: true });
    const [, bytes] = /states?, (\d+) bytes/.exec(printed);
    expect(printed.match(/^regex-aot: \d+ sites.*/gm)).toEqual([
      `regex-aot: 4 sites in 2 files: 1 compiled, 2 folded, 1 left to the runtime engine; ${bytes} bytes of generated code`,
    ]);
    const notice = printed.slice(printed.indexOf("the runtime engine is in the bundle"));
    expect(notice).toMatch(/find\.js:2:51: `source` is a parameter/);
    expect(notice).not.toContain("main.js");
  });
});

// The tests run from the top of the repository, and the host's root is the project.
const { rollup: _, ...WITH_ROOT } = BUNDLERS;

test.each(
  Object.entries({ ...WITH_ROOT, "babel 7": COMPILERS["babel 7"], "ts-patch": COMPILERS["ts-patch"] }),
)(
  "%s takes globs from its root, and is silent about a file that imports only an error class",
  async (_name, host) => {
    const project = projectWith({
      "main.js": `import { isOurs } from "./errors.js";\n${STATIC["main.js"]}\nglobalThis.isOurs = isOurs;`,
      "errors.js":
        'import { RegexError } from "regex-aot"; export const isOurs = (e) => e instanceof RegexError;',
    });
    const options = { strict: true, include: "src", exclude: "src/errors.js" };
    const { file, printed } = await buildMain(host, project, options);
    expect(runOutput(file)).toBe(0);
    expect(readFileSync(file, "utf8")).not.toContain("search(regex");
    expect(printed).toBe("");
  },
);

test.each(["babel 7", "ts-patch"])("%s warns of an entry of `include` with a slip in it", async (name) => {
  const project = projectWith(STATIC);
  const { printed } = await buildMain(COMPILERS[name], project, { include: "scr" });
  expect(printed).toMatch(/the entry "scr" of "include" matched no file/);
  expect(printed).toContain(project);
});

test("Vite's dev server warns of such an entry when it first passes over a file for it", async () => {
  const { createLogger, createServer } = await import("vite");
  const root = projectWith(STATIC);
  const warnings = [];
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger("silent"), warn: (message) => warnings.push(message) },
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
    plugins: [requireFrom(root, "regex-aot/vite")({ include: "*.js" })],
  });
  onTestFinished(() => server.close());
  await server.environments.ssr.transformRequest("/src/main.js");
  expect(warnings).toEqual([expect.stringContaining('the entry "*.js" of "include" matched no file')]);
});

test("Babel's report ends with a summary when its process does", () => {
  const project = createProject(MIXED);
  const script = `for (const file of ["main.js", "find.js"])
    require("@babel/core").transformFileSync(file, { plugins: [["regex-aot/babel", { report: true }]] });`;
  expect(node(["-e", script], project)).toMatch(/\nregex-aot: 4 sites in 2 files: 1 compiled, .*\n$/);
});

test.each([
  ["the loader alone", loader],
  ["Farm", MORE_BUNDLERS.farm],
])("%s gives the same account", async (_name, host) => {
  const { printed } = await buildMain(host, projectWith(MIXED), { report: true });
  expect(printed).toMatch(/4 sites in 2 files.*the runtime engine is in the bundle.*find\.js:2:51/s);
});

describe("esbuild, when an earlier plugin loads a file", () => {
  const load = ({ path }) => ({ contents: readFileSync(path) });
  const before = [{ name: "earlier", setup: ({ onLoad }) => onLoad({ filter: /main\.js$/ }, load) }];
  const NOTICE = /main\.js: it was to be compiled, but another plugin took it first/;

  test("says so", async () => {
    const { printed, code } = await buildMain(BUNDLERS.esbuild, projectWith(STATIC), {}, { before });
    expect(usesEngine(code)).toBe(true);
    expect(printed).toMatch(NOTICE);
  });

  test.each([{}, { packages: "external" }])("fails under `strict`, with %j", async (config) => {
    const building = buildMain(BUNDLERS.esbuild, projectWith(STATIC), { strict: true }, { before, config });
    await expect(building).rejects.toThrow(NOTICE);
  });
});

test("a call that is shaken out of the bundle brings no warning", async () => {
  const project = projectWith({
    "main.js": 'import { one } from "./find.js"; console.log(one);',
    "find.js": `${MIXED["find.js"]}\nexport const one = 1;`,
  });
  const { printed, code } = await buildMain(BUNDLERS.rolldown, project, {});
  expect([printed, usesEngine(code)]).toEqual(["", false]);
});

test("the plugin for each bundler can be taken from `regex-aot/unplugin`", async () => {
  const project = projectWith(STATIC);
  const after = [requireFrom(project, "regex-aot/unplugin").esbuild({ strict: true })];
  const { file, code } = await buildMain(BUNDLERS.esbuild, project, false, { after });
  expect([runOutput(file), usesEngine(code)]).toEqual([0, false]);
});
