import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runOutput } from "../support/project.js";
import { build, projectWith, usesEngine } from "./build.js";
import { RESULTS, STATIC, testHost } from "./host-suite.js";
import { BUNDLERS, COMPILERS, MORE_BUNDLERS } from "./hosts.js";

test("the fixture gives the same results without the plugin", async () => {
  const { file, code } = await build(BUNDLERS.esbuild, projectWith(STATIC), { options: false });
  expect(runOutput(file).results).toEqual(RESULTS);
  expect(usesEngine(code)).toBe(true);
});

describe.each(Object.entries({ ...BUNDLERS, ...COMPILERS }))("%s", (_name, host) => testHost(host));

test.each(Object.entries(MORE_BUNDLERS))("%s compiles static patterns and rules", async (_name, host) => {
  const { file, code } = await build(host, projectWith(STATIC), { options: { strict: true } });
  expect(runOutput(file).results).toEqual(RESULTS);
  expect(usesEngine(code)).toBe(false);
});

// webpack and Rspack drop both, with or without us.
const KEEPING_PROLOGUES = { esbuild: BUNDLERS.esbuild, rolldown: BUNDLERS.rolldown, ...COMPILERS };

test.each(Object.entries(KEEPING_PROLOGUES))(
  "%s keeps a shebang and a directive first",
  async (_name, host) => {
    const lines = ["#!/usr/bin/env node", '"use client";', 'import { regex } from "regex-aot";'];
    const project = projectWith({
      "main.ts": [...lines, "console.log('a1'.search(regex`\\d`));"].join("\n"),
    });
    const { file } = await build(host, project);
    expect(readFileSync(file, "utf8")).toMatch(/^#!\/usr\/bin\/env node\s+"use client";/);
    expect(runOutput(file)).toBe(1);
  },
);

describe.each(Object.entries({ ...BUNDLERS, ...COMPILERS }))("the option native in %s", (_name, host) => {
  const SOURCE = `import { regex } from "regex-aot";
    const word = process.argv.length ? "b" : "c";
    console.log(JSON.stringify([regex\`^a\\w\`, regex\`^(a+)+b$\`, regex\`a\${word}\`].map((re) => re.exec("ab")?.[0])));`;

  test.each(["never", "prefer"])("%s", async (native) => {
    const { file } = await build(host, projectWith({ "main.ts": SOURCE }), { options: { native } });
    expect(runOutput(file)).toEqual(["ab", "ab", "ab"]);
  });
});
