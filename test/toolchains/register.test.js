// Programs with no build step: `regex-aot/register` in Node, and a preload in Bun.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { canFindNode24, findBun, findNode24 } from "../support/on-demand.js";
import { copyPackage, createProject, node, writeFiles } from "../support/project.js";

const NODE = ["--enable-source-maps", "--import", "regex-aot/register"];

const RUNTIMES = {
  "this Node": () => [process.execPath, NODE],
  ...(canFindNode24() && { "Node 24": () => [findNode24(), NODE] }),
  Bun: () => [findBun(), ["--preload", "regex-aot/bun"]],
};

const manifest = (options) => ({ "package.json": { type: "module", "regex-aot": options } });

const SOURCES = {
  "legacy.cjs":
    'const { regex } = require("regex-aot");\nexports.word = (text) => regex`[a-z]+`.exec(text)[0];',
  "main.js": `import { regex } from "regex-aot";
    import legacy from "./legacy.cjs";
    const number = (text) => regex({ flags: "u" })\`\\d+\`
      .exec(text)[0];
    const line = Number(/main\\.js:(\\d+)/.exec(new Error().stack)[1]);
    const isCompiled = [number, legacy.word].map((find) => !String(find).includes("\`"));
    console.log(JSON.stringify({ found: [number("ab12"), legacy.word("12ab")], isCompiled, line }));`,
};
const PRINTED = { found: ["12", "ab"], isCompiled: [true, true], line: 5 };

describe.each(Object.entries(RUNTIMES))("%s", (_name, commandOf) => {
  const start = (project, main = "main.js") => {
    const [command, flags] = commandOf();
    const env = { ...process.env, NO_COLOR: "1" };
    return spawnSync(command, [...flags, main], { cwd: project, env, encoding: "utf8", timeout: 120_000 });
  };
  const run = (project) => {
    const { stdout, stderr } = start(project);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  };
  const cacheOf = (project) => join(project, "node_modules/.cache/regex-aot");
  const entriesOf = (project) => readdirSync(cacheOf(project)).map((name) => join(cacheOf(project), name));

  test("compiles both kinds of module, with source maps, and a second start needs no compiler", () => {
    const project = createProject({ ...SOURCES, ...manifest({ strict: true }) });
    const copy = join(project, "node_modules/regex-aot");
    copyPackage(copy);
    expect(run(project)).toEqual(PRINTED);
    // Only the compiler imports this package.
    writeFiles(copy, {
      "node_modules/magic-string/package.json": { type: "module", exports: "./index.js" },
      "node_modules/magic-string/index.js": 'export default 0; throw new Error("The compiler was loaded");',
    });
    expect(run(project)).toEqual(PRINTED);

    const changes = [
      { "main.js": `${SOURCES["main.js"]}\n` },
      manifest({ strict: true, budget: 1000 }),
      { "node_modules/regex-aot/dist/plugin/patch.js": "" },
    ];
    for (const change of changes) {
      writeFiles(project, { ...SOURCES, ...manifest({ strict: true }), ...change });
      expect(start(project).stderr).toContain("The compiler was loaded");
    }
  });

  test("follows constants, and compiles a file again when one of them changes", () => {
    const piece = (word) => ({ "parts.js": `export const WORD = "${word}";` });
    const project = createProject({
      "package.json": { type: "module", imports: { "#parts": "./parts.js" }, "regex-aot": { strict: true } },
      "barrel.js": 'export * from "#parts"; export { regex } from "regex-aot";',
      "main.js": `import { regex, WORD } from "./barrel.js";
        const find = (text) => regex\`\${WORD}\\w*\`.exec(text)[0];
        console.log(JSON.stringify([find("ones twos"), String(find).includes("WORD")]));`,
    });
    for (const word of ["one", "two"]) {
      writeFiles(project, piece(word));
      expect(run(project)).toEqual([`${word}s`, false]);
    }
  });

  test("a damaged entry, or a cache that cannot be written, only costs time", () => {
    const project = createProject({ ...SOURCES, "node_modules/.keep": "" });
    run(project);
    const [first, second] = entriesOf(project);
    const { size } = statSync(first);
    writeFileSync(first, readFileSync(first).subarray(0, size / 2));
    writeFileSync(second, readFileSync(second).fill(" ", 100, 200));
    expect(run(project)).toEqual(PRINTED);
    expect(statSync(first).size).toBe(size);

    // Permissions would not stop a test that runs as root.
    expect(run(createProject({ ...SOURCES, "node_modules/.cache": "a file" }))).toEqual(PRINTED);
  });

  test("takes its options from package.json, and prints the report to standard error", () => {
    const project = createProject({
      ...manifest({ literals: "risky", report: true }),
      "main.js": 'console.log(/^(a+)+$/.test("a".repeat(100) + process.pid));',
    });
    const { stdout, stderr } = start(project);
    expect(stdout).toBe("false\n");
    expect(stderr).toMatch(/main\.js:1:13 .* bytes.*regex-aot: 1 site in 1 file: 1 compiled/s);
  });

  test.each([
    [{}, /main\.js:1:43: RegexError/],
    [{ strikt: true }, /package\.json: regex-aot: unknown option "strikt"/],
    [{ include: "scr" }, /the entry "scr" of "include" matched no file/],
  ])("with %j, says what is wrong", (options, message) => {
    const main = 'import { regex } from "regex-aot"; regex`a(`;';
    const { status, stderr } = start(createProject({ ...manifest(options), "main.js": main }));
    expect(stderr).toMatch(message);
    expect(status).not.toBe(0);
  });
});

test("a stack trace leads on through the source map of an earlier compiler", () => {
  const source = `import { regex } from "regex-aot";
    interface Erased {
      field: string;
    }
    console.log("a1".search(regex\`\\d\`), /(\\w+\\.\\w+:\\d+):\\d+\\)?$/m.exec(new Error().stack)[1]);`;
  const { code, map } = transformSync(source, { loader: "ts", sourcemap: true, sourcefile: "../main.ts" });
  const project = createProject({
    "lib/main.js": `${code}//# sourceMappingURL=main.js.map`,
    "lib/main.js.map": map,
  });
  expect(node([...NODE, "lib/main.js"], project)).toBe("1 main.ts:5\n");
});
