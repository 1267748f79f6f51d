// Each snippet of docs/setup.md, with its tool's own command. That of Next.js is in next.test.js.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesOf, newProject, snippetsOf } from "../support/new-user.js";
import { findBun, installOnDemand } from "../support/on-demand.js";
import { node, ROOT, writeFiles } from "../support/project.js";
import { usesEngine } from "../toolchains/build.js";

const MAIN = `import { regex } from "regex-aot";
const isYear = (text = "") => regex\`^\\d{4}$\`.test(text);
console.log(isYear("1970"), /[\\w$]\`\\^/.test(String(isYear)) ? "as written" : "compiled");
`;
const MODULES = { "package.json": { type: "module" } };

const own = (path) => join(ROOT, "node_modules", path);
const onDemand = (packages, path) => join(installOnDemand(packages), path);
const webpackCli = () => onDemand({ webpack: "5", "webpack-cli": "6" }, "webpack-cli/bin/cli.js");
const withMain = (files) => newProject({ "src/main.js": MAIN, ...files });

/** Runs the script in dist/ that holds the program. It may be meant for a page. */
function expectCompiled(project) {
  const scripts = readdirSync(join(project, "dist"), { recursive: true })
    .filter((name) => /\.m?js$/.test(name))
    .map((name) => join(project, "dist", name));
  const textOf = (file) => readFileSync(file, "utf8");
  expect(scripts.map(textOf).some(usesEngine)).toBe(false);
  const page =
    "data:text/javascript,globalThis.self = globalThis; globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }";
  const main = scripts.find((file) => /(?:main|index)[^/\\]*$/.test(file));
  expect(node(["--no-warnings", "--import", encodeURI(page).replace("?", "%3F"), main], project)).toBe(
    "true compiled\n",
  );
}

const TYPESCRIPT = { "src/main.ts": MAIN, "src/main.js": "" };

test.each([
  [
    "Vite",
    () => [own("vite/bin/vite.js"), "build"],
    { ...MODULES, "index.html": '<script type="module" src="/src/main.js"></script>' },
  ],
  ["webpack and Rspack", () => [webpackCli(), "--mode", "production", "./src/main.js"], {}],
  ["Rollup and Rolldown", () => [own("rollup/dist/bin/rollup"), "-c"], MODULES],
  ["esbuild", () => ["build.mjs"], {}],
  ["Rsbuild", () => [onDemand({ "@rsbuild/core": "2" }, "@rsbuild/core/bin/rsbuild.js"), "build"], {}],
  [
    "Farm",
    () => [onDemand({ "@farmfe/core": "1", "@farmfe/cli": "1" }, "@farmfe/cli/bin/farm.mjs"), "build"],
    MODULES,
  ],
  [
    "The loader",
    () => [webpackCli(), "--mode", "production", "./src/main.ts"],
    { ...TYPESCRIPT, "tsconfig.json": { compilerOptions: { module: "preserve", types: [] } } },
  ],
  ["unplugin", () => [own("rolldown/bin/cli.mjs"), "-c"], MODULES],
])("%s", (heading, commandOf, files) => {
  const project = withMain({ ...files, ...filesOf(heading) });
  node(commandOf(), project);
  expectCompiled(project);
});

test.each([
  [
    "webpack and Rspack",
    "webpack",
    "rspack",
    () => [
      onDemand({ "@rspack/core": "2", "@rspack/cli": "2" }, "@rspack/cli/bin/rspack.js"),
      "--entry",
      "./src/main.js",
    ],
    {},
  ],
  ["Rollup and Rolldown", "rollup", "rolldown", () => [own("rolldown/bin/cli.mjs"), "-c"], MODULES],
])("%s, with %s changed to %s", (heading, first, second, commandOf, files) => {
  const config = snippetsOf(heading)[0].replace(`regex-aot/${first}`, `regex-aot/${second}`);
  const project = withMain({ ...files, [`${second}.config.js`]: config });
  node(commandOf(), project);
  expectCompiled(project);
});

test("Bun's bundler", () => {
  const project = withMain({ "build.js": filesOf("Bun")["build.js"] });
  node(["build.js"], project, findBun());
  expectCompiled(project);
});

test("Bun's runtime, by its configuration and by a script", () => {
  const project = withMain({ "bunfig.toml": filesOf("Bun")["bunfig.toml"] });
  expect(node(["run", "src/main.js"], project, findBun())).toBe("true compiled\n");
  const other = withMain({
    "preload.js": 'import regexAot from "regex-aot/bun"; Bun.plugin(regexAot({ strict: true }));',
  });
  expect(node(["--preload", "./preload.js", "src/main.js"], other, findBun())).toBe("true compiled\n");
});

test("Node", () => {
  const [command, options] = snippetsOf("Node");
  const project = withMain({ "package.json": { type: "module", ...JSON.parse(options) } });
  expect(node(command.trim().split(" ").slice(1), project)).toBe("true compiled\n");
});

test("Babel", () => {
  const project = withMain({ ...MODULES, "babel.config.json": snippetsOf("Babel")[0] });
  node(
    [onDemand({ "@babel/core": "7", "@babel/cli": "7" }, "@babel/cli/bin/babel.js"), "src", "-d", "dist"],
    project,
  );
  expectCompiled(project);
});

test("TypeScript", () => {
  const project = newProject(filesOf("TypeScript"));
  writeFiles(project, { "src/main.ts": MAIN });
  node([own("ts-patch/bin/tspc.js")], project);
  expectCompiled(project);
});
