// The cases of this folder that depend on a real host.

import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "@babel/core";
import { buildSync } from "esbuild";
import { expect, test, vi } from "vitest";
import { createProject, requireFrom, runOutput, writeFiles } from "../support/project.js";

function compileScript(project, source) {
  const plugins = [[requireFrom(project, "regex-aot/babel"), { literals: true }]];
  return transformSync(source, { filename: join(project, "a.js"), sourceType: "script", plugins }).code;
}

test("Babel compiles the literals of a CommonJS script", () => {
  const project = createProject();
  const source = 'exports.re = /^(a+)+$/g; console.log(exports.re.test("a".repeat(5000) + "!"));';
  writeFiles(project, { "out.cjs": compileScript(project, source) });
  expect(runOutput(join(project, "out.cjs"))).toBe(false);
});

test("Babel leaves a classic script able to run without `require`, and warns", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(runInNewContext(compileScript(createProject(), 'var re = /a+/g; re.exec("baa").index;'))).toBe(1);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("classic script"));
  warn.mockRestore();
});

test("an operation takes a plain RegExp in a bundle", () => {
  const project = createProject({
    "main.js": `import { split } from "regex-aot";
      const parts = (re, s) => split(re, s);
      console.log(JSON.stringify(parts(/,/, "a,b")));`,
  });
  buildSync({ absWorkingDir: project, entryPoints: ["main.js"], bundle: true, outfile: "out.js" });
  expect(runOutput(join(project, "out.js"))).toEqual(["a", "b"]);
});
