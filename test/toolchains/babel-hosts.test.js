// Jest and Metro run the Babel plugin beside plugins of their own, which read the places of nodes.
import { readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { installOnDemand } from "../support/on-demand.js";
import { createProject, node, ROOT, runOutput } from "../support/project.js";
import { usesEngine } from "./build.js";

const TEXT = 'a needle 10.0.255.7 <<b>> жук 12 "quoted" straw, a a NEEDLE in hay; abcd end1'.repeat(20);

const SOURCES = {
  // These patterns use every helper of the runtime.
  "patterns.js": readFileSync(join(ROOT, "test/released/source.js"), "utf8"),
  "results.js": `import { patterns, tokenizers } from "./patterns.js";
    const text = ${JSON.stringify(TEXT)};
    export const results = JSON.stringify([
      patterns.map((re) => [...text.matchAll(re)].map((match) => [match.index, match, match.groups, match.indices])),
      tokenizers.map((tokenize) => tokenize(text)),
    ]);`,
  "main.js": 'import { results } from "./results.js"; console.log(results);',
};

const withoutPlugin = () => runOutput(join(createProject(SOURCES), "main.js"));

test.each([
  ["compiled", { strict: true }],
  ["on the runtime engine", { exclude: "**/patterns.js" }],
])("Metro, with React Native's preset, bundles patterns %s", (_, options) => {
  const tools = installOnDemand({
    metro: "0.84",
    "@react-native/babel-preset": "0.84",
    "@babel/runtime": "7",
  });
  const project = createProject({
    ...SOURCES,
    "package.json": { private: true },
    "babel.config.json": {
      presets: [join(tools, "@react-native/babel-preset")],
      plugins: [["regex-aot/babel", options]],
    },
    "metro.config.js": `module.exports = {
      cacheStores: [],
      maxWorkers: 1,
      watchFolders: [require("node:path").join(__dirname, "../node_modules"), ${JSON.stringify(realpathSync(dirname(tools)))}],
      resolver: { useWatchman: false, nodeModulesPaths: [${JSON.stringify(realpathSync(tools))}] },
    };`,
  });
  node(
    [join(tools, "metro/src/cli.js"), "build", "main.js", "--out", "out.js", "--minify", "false"],
    project,
  );
  const file = join(project, "out.js");
  expect(runOutput(file)).toEqual(withoutPlugin());
  expect(usesEngine(readFileSync(file, "utf8"))).toBe(!options.strict);
});

test("the factory of a Jest mock may hold patterns", () => {
  const tools = installOnDemand({ jest: "30" });
  const options = { literals: "risky", dynamic: true };
  const project = createProject({
    "package.json": { private: true, jest: { watchman: false } },
    "babel.config.json": {
      plugins: [["regex-aot/babel", options], "@babel/plugin-transform-modules-commonjs"],
    },
    "trim.js": "export const trim = null;",
    "trim.test.js": `import { trim, fits } from "./trim.js";
      jest.mock("./trim.js", () => ({
        trim: (text) => text.replace(/\\s+$/, "!"),
        fits: (text, source) => [/^(a+)+$/.test(text), new RegExp(source).test(text)],
      }));
      test("mock", () => expect([trim("a  "), fits("a".repeat(99) + "!", "^(a+)+$")]).toEqual(["a!", [false, false]]));`,
  });
  expect(() =>
    node([join(tools, "jest/bin/jest.js"), "--cacheDirectory", join(project, "cache")], project),
  ).not.toThrow();
});

test("Jest runs compiled patterns, and its coverage counts only the user's code", () => {
  const tools = installOnDemand({ jest: "30" });
  const project = createProject({
    ...SOURCES,
    "package.json": { private: true, jest: { coverageReporters: ["json-summary"], watchman: false } },
    "babel.config.json": {
      plugins: [["regex-aot/babel", { strict: true }], "@babel/plugin-transform-modules-commonjs"],
    },
    "results.test.js": `import { results } from "./results.js";
      test("results", () => expect(JSON.parse(results)).toEqual(${JSON.stringify(withoutPlugin())}));`,
  });
  node([join(tools, "jest/bin/jest.js"), "--coverage", "--cacheDirectory", join(project, "cache")], project);
  const coverage = JSON.parse(readFileSync(join(project, "coverage/coverage-summary.json"), "utf8"));
  const { functions, branches } = coverage[join(project, "patterns.js")];
  expect([functions.total, functions.covered, branches.total]).toEqual([4, 4, 0]);
});
