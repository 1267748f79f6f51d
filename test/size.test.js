// What a bundle pays, minified and gzipped. A kilobyte is 1,000 bytes here.
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { build as viteBuild } from "vite";
import { describe, expect, test } from "vitest";
import { createProject, requireFrom } from "./support/project.js";

const BUNDLERS = {
  async esbuild(project, external) {
    const plugins = [requireFrom(project, "regex-aot/esbuild")()];
    const settings = { bundle: true, minify: true, format: "esm", write: false, external, plugins };
    const { outputFiles } = await esbuild.build({
      absWorkingDir: project,
      entryPoints: ["main.js"],
      ...settings,
    });
    return outputFiles[0].text;
  },
  async vite(project, external) {
    const plugins = [requireFrom(project, "regex-aot/vite")()];
    const rolldownOptions = { input: `${project}/main.js`, preserveEntrySignatures: "strict", external };
    const build = { write: false, rolldownOptions };
    const { output } = await viteBuild({
      root: project,
      configFile: false,
      logLevel: "silent",
      plugins,
      build,
    });
    return output[0].code;
  },
};

const DATE = "regex`^(\\d{4})-(\\d{2})-(\\d{2})$`";
const DATES = [DATE, "regex`(\\d{4})-(\\d{2})-(\\d{2})`", "regex`(\\d+)-(\\d+)-(\\d+)`"];
const gzipped = (code) => gzipSync(code, { level: 9 }).length;

describe.each(Object.entries(BUNDLERS))("with %s", (_name, bundler) => {
  const bundlePlain = (source, external = []) => bundler(createProject({ "main.js": source }), external);
  const bundle = (source, external) =>
    bundlePlain(`import { regex, tokenize, tokenizer, validate } from "regex-aot";\n${source}`, external);

  test.each([
    [
      "prebuilt tokens",
      'export default tokenize({ word: /\\w+/ }, "ab");',
      'export default [{ type: "word", value: "ab", start: 0, end: 2 }];',
    ],
    ["a folded match", `export default ${DATE}.test("1970-01-01");`, "export default true;"],
    ["an unused pattern", `const unused = ${DATE}; export default 1;`, "export default 1;"],
  ])("%s: nothing of ours", async (_what, source, byHand) => {
    expect(await bundle(source)).toHaveLength((await bundlePlain(byHand)).length);
  });

  test("an exported pattern that nothing imports: nothing of ours", async () => {
    const bundleWith = (library) =>
      bundler(createProject({ "main.js": 'export { one } from "./library.js";', "library.js": library }), []);
    const library = `import { regex } from "regex-aot"; export const date = ${DATE}; export const one = 1;`;
    expect(await bundleWith(library)).toHaveLength((await bundleWith("export const one = 1;")).length);
  });

  test.each(DATES)("%s, only tested: 500 bytes, with no import", async (pattern) => {
    const source = `const date = ${pattern}; export const isDate = (text) => date.test(text);`;
    const code = await bundle(source, ["regex-aot", "regex-aot/runtime"]);
    expect(code).not.toContain("regex-aot");
    expect(gzipped(code)).toBeLessThanOrEqual(500);
  });

  test.each(DATES)("%s, exported: 3 KB", async (pattern) => {
    expect(gzipped(await bundle(`export default ${pattern};`))).toBeLessThanOrEqual(3000);
  });

  // A bundler keeps a constant that is computed, even with a shift or a template, if it cannot see that this is pure.
  test("an exported pattern brings no constants of the other engines", async () => {
    expect(await bundle(`export default ${DATE};`)).not.toMatch(/tokenizer|=1<</);
  });

  test.each([
    ["a literal", "regex`Sherlock Holmes`"],
    ["one-pass code", "regex`^(?<key>\\w+)=(?<value>[^;]*)`"],
    ["a search for words", 'regex("[A-Za-z]{8,13}", "g")'],
    ["an e-mail address", "regex`([\\w.+-]+)@([\\w.-]+)\\.(\\w+)`"],
    ["a DFA", "regex`[ab]*a[ab]{3}`"],
    ["a DFA with captures", "regex`(a|ab)(c|bcd)(.*)d`"],
  ])("%s, exported: under 5 KB", async (_what, pattern) => {
    expect(gzipped(await bundle(`export default ${pattern};`))).toBeLessThan(5000);
  });

  test.each(["count", "grep", "replace", "search", "split"])("%s brings in no parser", async (name) => {
    const source = `import { ${name} } from "regex-aot"; export default (text, last) => ${name}(${DATE}, text, last);`;
    const code = await bundle(source);
    expect(code).not.toContain("badrepeat");
    expect(gzipped(code)).toBeLessThan(5000);
  });

  test.each(["replaceStream", "searchStream"])("%s brings in no parser: 13 KB", async (name) => {
    const source = `import { ${name} } from "regex-aot"; export default (last) => ${name}(${DATE}, last);`;
    const code = await bundle(source);
    expect(code).not.toContain("badrepeat");
    expect(gzipped(code)).toBeLessThan(13_000);
  });

  test.each([
    [3, 5500],
    [30, 9000],
  ])("a compiled set of %i patterns brings in no parser", async (length, limit) => {
    const list = JSON.stringify(Array.from({ length }, (_, index) => `name${index}/(\\d+)`));
    const code = await bundlePlain(`import { regexSet } from "regex-aot"; export default regexSet(${list});`);
    expect(code).not.toContain("badrepeat");
    expect(gzipped(code)).toBeLessThan(limit);
  });

  test("the runtime engine for a tokenizer: 25.5 KB", async () => {
    expect(gzipped(await bundle("export default (rules) => tokenizer(rules);"))).toBeLessThanOrEqual(25_500);
  });

  test.each(['regex(text, "gi")', "regex`^${text}`", "regex(`^${text}`)", "regex(text, { partial: true })"])(
    "the runtime engine without grammars, for %s: 30 KB",
    async (call) => {
      expect(gzipped(await bundle(`export default (text) => ${call};`))).toBeLessThanOrEqual(30_000);
    },
  );

  test("the runtime engine with every grammar: 38 KB", async () => {
    const code = await bundle("export default (source, options) => regex(source, options);");
    expect(gzipped(code)).toBeLessThanOrEqual(38_000);
  });
});
