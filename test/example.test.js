import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, node, ROOT } from "./support/project.js";

const example = (...args) => node([join(ROOT, "examples/basic/show.js"), ...args], ROOT);

test("the example shows its source, its generated code and its output", () => {
  const [, source, generated, output] = example().split(/^===== .*/m);
  expect(source).toContain('from "regex-aot"');
  expect(generated).toContain("charCodeAt");
  expect(generated).not.toMatch(/["']regex-aot["']/);
  expect(output).toContain("'www.unicode.org'");
});

test("the example takes a file of the user's", () => {
  const project = createProject({ "notes.txt": "See https://example.com, page 12" });
  const printed = example(join(project, "notes.txt"));
  expect(printed).toContain("Hosts: [ 'example.com' ]\nTokens: { word: 5, number: 1, other: 5 }");
  expect(() => example(join(project, "missing.txt"))).toThrow(/There is no file .*missing\.txt/);
});

test("print.js streams a file, and says where a bad one fails", () => {
  const print = (file) => [join(ROOT, "examples/tokens/print.js"), "json", join(ROOT, file)];
  expect(`${execFileSync(process.execPath, print("package.json"))}`).toMatch(
    /^\{\t"\{"\nstring\t"\\"name\\""\n/,
  );
  const { status, stderr } = spawnSync(process.execPath, print("LICENSE"));
  expect([status, `${stderr}`.split("\n")[0]]).toEqual([1, 'No rule matches "M" at line 1, column 1:']);
});
