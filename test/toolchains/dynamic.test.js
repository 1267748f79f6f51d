// The one line of docs/literals.md in each host, and what a CommonJS dependency brings into a bundle.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, node, runOutput, writeFiles } from "../support/project.js";
import { build, projectWith } from "./build.js";
import { BUNDLERS, COMPILERS, MORE_BUNDLERS } from "./hosts.js";

const OPTIONS = { literals: "risky", dynamic: true, include: ["**", "node_modules"] };

const DEPENDENCIES = {
  "node_modules/maker/package.json": {},
  "node_modules/maker/index.js": "module.exports = (source) => new RegExp(source);",
  "node_modules/matcher/package.json": { type: "module", main: "index.js" },
  "node_modules/matcher/index.js": "export default (text) => /(a+)+(b)/.test(text);",
  "node_modules/reader/package.json": {},
  "node_modules/reader/index.js": "module.exports = () => RegExp.$2;",
};

const MAIN = `import make from "maker"; import match from "matcher"; import read from "reader";
  const run = "a".repeat(5000);
  const answers = [make("^(a+)+$").test(run + "!"), match(run), match(run + "b") && read()];
  console.log(JSON.stringify([...answers, make("(a+)+(c)").test(run + "c") && RegExp.$2]));`;
const ANSWERS = [false, false, "b", "c"];

describe.each(Object.entries({ ...BUNDLERS, ...MORE_BUNDLERS }))("%s", (_name, host) => {
  test("protects what dependencies make at run time, and keeps the statics across files", async () => {
    const project = createProject({ ...DEPENDENCIES, "src/main.js": MAIN });
    const { file, printed } = await build(host, project, { entry: "main.js", options: OPTIONS });
    expect(runOutput(file)).toEqual(ANSWERS);
    expect(printed).toBe("");
  });

  const COUNT = 'const test = (text) => count(regex("^(a+)+$"), text) > 0;';
  test.each([
    ["a literal", "module.exports = /^(a+)+$/;", "export default /^(a+)+$/;"],
    [
      "an operation",
      `const { count, regex } = require("regex-aot"); ${COUNT} module.exports = { test };`,
      `import { count, regex } from "regex-aot"; ${COUNT} export default { test };`,
    ],
  ])(
    "for %s, a CommonJS dependency brings no more of the runtime than an ES module",
    async (_use, ...sources) => {
      const codeOf = async (type, source) => {
        const project = createProject({
          "node_modules/one/package.json": { type, main: "index.js" },
          "node_modules/one/index.js": source,
          "src/main.js": 'import re from "one"; console.log(re.test("a".repeat(5000) + "!"));',
        });
        const { file, code, printed } = await build(host, project, { entry: "main.js", options: OPTIONS });
        expect(runOutput(file)).toBe(false);
        if (type === "commonjs") expect(printed).toBe("");
        return code;
      };
      const [required, imported] = [await codeOf("commonjs", sources[0]), await codeOf("module", sources[1])];
      // The allowance is for the bundler's own code that joins the two kinds of module.
      expect(required.length).toBeLessThan(1.5 * imported.length);
      expect(required.includes("WebAssembly")).toBe(false);
    },
  );
});

test.each(Object.entries(COMPILERS))("%s protects the program's own files", async (_name, host) => {
  const project = projectWith({
    "main.ts": `export const find = (text: string, source: string) => new RegExp(source).test(text) && RegExp.$2;
      const index = (text: string, source: string) => text.search(source);
      const run = "a".repeat(5000);
      console.log(JSON.stringify([find(run, "(a+)+(c)"), find(run + "c", "(a+)+(c)"), index(run, "(a+)+c")]));`,
  });
  const { file } = await build(host, project, { options: { literals: "risky", dynamic: true } });
  expect(runOutput(file)).toEqual([false, "c", -1]);
});

test("`regex-aot/register` protects a program that has no build", () => {
  const project = createProject({ ...DEPENDENCIES, "src/main.js": MAIN });
  writeFiles(project, { "package.json": { type: "module", "regex-aot": OPTIONS } });
  expect(JSON.parse(node(["--import", "regex-aot/register", join("src", "main.js")], project))).toEqual(
    ANSWERS,
  );
});
