// The package as users get it: packed or cloned, built by its own `prepare`, and installed by npm.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { npm } from "./support/on-demand.js";
import { emptyFolder, node, ROOT, runOutput, writeFiles } from "./support/project.js";
import { usesEngine } from "./toolchains/build.js";

const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const ENTRIES = Object.keys(MANIFEST.exports).map((path) => `regex-aot${path.slice(1)}`);
const ADAPTERS = ENTRIES.filter(
  (entry) => !/^regex-aot(\/runtime.*|\/dynamic|\/register|\/audit|\/eslint|\/package\.json)?$/.test(entry),
);

// Packing rebuilds dist/, which other tests are reading. So it happens in a copy, which starts unbuilt.
const checkout = emptyFolder();
let tarball;

beforeAll(() => {
  const filter = (path) => ![".git", ".scratch", "dist", "node_modules"].includes(basename(path));
  cpSync(ROOT, checkout, { recursive: true, filter });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const command of ["init", "add .", "commit --no-gpg-sign --no-verify -m snapshot"]) {
    execFileSync("git", [...identity, ...command.split(" ")], { cwd: checkout, stdio: "pipe" });
  }
  // The tools are borrowed, but the workspaces have to be the copy's own.
  mkdirSync(join(checkout, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !name.endsWith(".json"))) {
    const target = name === "@regex-aot" ? join(checkout, "packages") : join(ROOT, "node_modules", name);
    symlinkSync(target, join(checkout, "node_modules", name), "junction");
  }
  npm("pack", checkout);
  tarball = join(checkout, `${MANIFEST.name}-${MANIFEST.version}.tgz`);
});

test("publint has nothing to say", async () => {
  const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
  const { messages, pkg } = await publint({ pack, level: "warning" });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test("attw finds the types right under every kind of module resolution", () => {
  expect(node([join(ROOT, "node_modules/@arethetypeswrong/cli/dist/index.js"), tarball])).toContain(
    "No problems found",
  );
});

test("the build keeps the line ends in strings, and writes them as escapes", async () => {
  const { regex } = await import(pathToFileURL(join(checkout, "dist/index.js")).href);
  for (const end of "\n\r\u2028\u2029") expect(regex(end).source).toBe(new RegExp(end).source);
  expect(readFileSync(join(checkout, "dist/index.js"), "utf8")).not.toMatch(/[\r\u2028\u2029]/);
});

const APP = {
  "package.json": { private: true, type: "module" },
  "build.cjs": `require("esbuild").build({
    entryPoints: ["main.js"], bundle: true, outfile: "out.js", plugins: [require("regex-aot/esbuild")()],
  });`,
  "main.js": `import { regex, tokenize } from "regex-aot";
    const year = regex\`(\\d{4})-\`.exec(process.argv[2] ?? "on 1970-01-02")[1];
    console.log(JSON.stringify([year, tokenize({ word: /\\w+/ }, "hi")[0].type]));`,
  "entries.cjs": `Promise.all(${JSON.stringify(ADAPTERS)}.map(async (entry) => {
    const required = require(entry);
    return typeof (required.vite ?? required) === "function" && required === (await import(entry)).default;
  })).then(async (adapters) => {
    const isShared = require("regex-aot").RegexError === (await import("regex-aot")).RegexError;
    console.log(JSON.stringify({ adapters, isShared }));
  });`,
  "without-esm.cjs": `const { regex } = require("regex-aot");
    console.log("a1".search(regex("\\\\d")), Object.keys(require("regex-aot/runtime")).length > 0);`,
};

describe.each([
  ["npm pack", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(checkout)}`],
])("installed from %s", (_name, specifier) => {
  const app = emptyFolder();
  beforeAll(() => {
    writeFiles(app, APP);
    const esbuild = `esbuild@${MANIFEST.devDependencies.esbuild.replace("^", "")}`;
    npm(`install --prefer-offline --no-audit --no-fund "${specifier()}" ${esbuild}`, app);
  });

  test("it holds the build and no sources, and brings no bundler with it", () => {
    const files = readdirSync(join(app, "node_modules/regex-aot"));
    expect(files.filter((name) => name !== "README.md").sort()).toEqual(["LICENSE", "dist", "package.json"]);
    const hosts = ["@rspack", "rolldown", "rollup", "typescript", "vite", "webpack"];
    expect(readdirSync(join(app, "node_modules")).filter((name) => hosts.includes(name))).toEqual([]);
  });

  test("an application gives the same results with the plugin and without", () => {
    node(["build.cjs"], app);
    expect(usesEngine(readFileSync(join(app, "out.js"), "utf8"))).toBe(false);
    for (const file of ["out.js", "main.js"]) expect(runOutput(join(app, file))).toEqual(["1970", "word"]);
  });

  test("`import` and `require` get one copy of every entry", () => {
    expect(runOutput(join(app, "entries.cjs"))).toEqual({
      adapters: ADAPTERS.map(() => true),
      isShared: true,
    });
  });

  test("`npx regex-aot audit` runs with no configuration, and its entries load both ways", () => {
    writeFiles(app, { "src/name.ts": "export const isName = (text: string) => /^(\\w+ ?)+$/.test(text);" });
    const audit = (options) => npm(`exec --no -- regex-aot audit ${options}`, app);
    expect(audit("--fail-on never")).toMatch(/src\/name\.ts:1:41 .*\n +exponential/);
    expect(() => audit("")).toThrow(expect.objectContaining({ status: 1 }));
    const script = `import("regex-aot/audit").then(({ analyze }) => console.log(
      analyze === require("regex-aot/audit").analyze, analyze(/a+$/).degree, Object.keys(require("regex-aot/eslint").rules)[0]))`;
    expect(node(["-e", script], app)).toBe("true 2 no-slow-regex\n");
  });

  test("a host that cannot require an ES module, such as Jest, gets CommonJS", () => {
    expect(node(["--no-experimental-require-module", "without-esm.cjs"], app)).toBe("1 true\n");
  });
});
