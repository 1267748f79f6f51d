import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";

const PACKAGES = fileURLToPath(new URL("../../packages", import.meta.url));
const OPERATIONS = ["search", "replace", "split", "count", "grep"];

/** Compiles and bundles a module from the packages' sources. Gives its default export, and the files it holds. */
async function bundle(names, expression) {
  const source = `import { ${names} } from "regex-aot"; export default ${expression};`;
  const { outputFiles, metafile } = await build({
    stdin: { contents: compile(source, { strict: true }).code, resolveDir: PACKAGES },
    absWorkingDir: PACKAGES,
    alias: { "regex-aot": "./engine/src/public.ts", "regex-aot/runtime": "./runtime/src/public.ts" },
    bundle: true,
    format: "iife",
    globalName: "bundled",
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    value: new Function(`${outputFiles[0].text} return bundled.default;`)(),
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput),
  };
}

const matching = (files, pattern) => files.filter((file) => pattern.test(file));

test.each(OPERATIONS)("%s brings neither the parser nor another operation", async (name) => {
  const { files } = await bundle(["regex", name], `(...rest) => ${name}(regex\`a+b\`, ...rest)`);
  expect(matching(files, /^(syntax|automata)\/|posix|partial/)).toEqual([]);
  expect(OPERATIONS.filter((other) => files.includes(`engine/src/operations/${other}.ts`))).toEqual([name]);
});

test.each([
  ['regex("[[:alpha:]]+\\\\>", { syntax: "perl" })', []],
  ['regex("**/{a,b}*", { syntax: "glob" })', []],
  ['regex("[a-c]+", { locale: "en" })', []],
  ['regex("(a|b)+c?", { syntax: "extended" })', []],
  ['regex("a|ab", { syntax: "extended" })', []],
  ['regex("(a|ab)(b?)", { syntax: "extended" })', ["posix"]],
  ['regex("abc", { partial: true })', ["partial"]],
  ["regex`a${check(/b/, (text) => text)}`", ["checked"]],
])("%s holds no parser, and only the matcher that it needs", async (pattern, needed) => {
  const { value, files } = await bundle(["check", "regex"], pattern);
  expect(value.exec("ab")[0]).toBe("ab");
  expect(matching(files, /^(syntax|automata|engine)\//)).toEqual([]);
  const held = ["posix", "partial", "checked"].filter((name) =>
    files.some((file) => file.endsWith(`/${name}-matcher.ts`)),
  );
  expect(held).toEqual(needed);
});

test("a plain RegExp is compiled if it is static, and otherwise brings the engine", async () => {
  const known = await bundle(["count"], "(text) => count(/a/, text)");
  expect(known.value("banana")).toBe(3);
  expect(matching(known.files, /^syntax\//)).toEqual([]);
  const unknown = await bundle(["split"], "(re, text) => split(re, text)");
  expect(unknown.value(/n/g, "banana")).toEqual(["ba", "a", "a"]);
});
