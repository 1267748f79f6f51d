import { transformSync as babel } from "@babel/core";
import { transformSync as esbuild } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { keepsConstants } from "../src/index.ts";

const MODULE = `import { escape, regex } from "regex-aot";
import fallback, { SIGN as sign, type Unit } from "./signs.js";
import * as all from "./all.js";
export * from "./more.js";
export { ONE as FIRST } from "./numbers.js";
export enum Kind { Word = "word", Space = "space" }
export enum Size { Small, Large }
export const enum Inlined { Value = 7 }
const words = ["if", "else"];
export const KEYWORDS: string = words.map((word) => escape(word)).join("|");
export const OCTET = regex\`\\d{1,3}\${sign}\${fallback}\${all.DOT}\`;
export const JOINED = "a" + "b" + Kind.Word;
export const AGAIN = JOINED;
export const RULES = Object.freeze({ name: /[a-z]+/i, "semi": ";", width: 2 * 4 } as const);
export const MODE = process.env.MODE;
export const describe = async (unit?: Unit) => unit?.name ?? "none";
export default "the default";
`;

const withTypeScript = (module, target) => (code) =>
  ts.transpileModule(code, { compilerOptions: { module, target, ignoreDeprecations: "6.0" } }).outputText;
const withBabel =
  (...plugins) =>
  (code) =>
    babel(code, { filename: "parts.ts", presets: ["@babel/preset-typescript"], plugins }).code;

const TRANSLATORS = {
  "no compiler": (code) => code,
  esbuild: (code) => esbuild(code, { loader: "ts", define: { "process.env.MODE": '"test"' } }).code,
  TypeScript: withTypeScript("esnext", "es2022"),
  "TypeScript with CommonJS output": withTypeScript("commonjs", "es2017"),
  Babel: withBabel(),
  "Babel with CommonJS output": withBabel("@babel/plugin-transform-modules-commonjs"),
};

const REWRITES = [
  ["{1,3}", "{1,2}"],
  ['"else"]', '"else", "do"]'],
  ['"else"];', '"else"]; words.push("do");'],
  ["escape(word)", "word"],
  ['"space"', '"blank"'],
  ["Small,", "Small = 1,"],
  ["+/i", "+/"],
  ['"semi"', '"colon"'],
  ["2 * 4", "2 + 4"],
  ["= JOINED", "= KEYWORDS"],
  ["SIGN as", "PLUS as"],
  ["all.DOT", "all.COMMA"],
  ["the default", "another"],
  ["./more.js", "./less.js"],
  ["export const AGAIN = JOINED;", 'export let AGAIN = JOINED; AGAIN = "x";'],
];

describe.each(Object.entries(TRANSLATORS))("through %s", (name, translate) => {
  const keeps = (code) => keepsConstants("parts.ts", MODULE, translate(code));

  test("a module keeps its constants, whatever becomes of its functions", () => {
    expect(keeps(MODULE)).toBe(true);
    expect(keeps(`${MODULE.replace('"none"', '"other"')}\nconsole.log("loaded");`)).toBe(true);
  });

  const links = [
    ["export default", "export const HIDING = 1; export default"],
    ["ONE as", "TWO as"],
  ];
  test.each([...REWRITES, ...(name.includes("CommonJS") ? [] : links)])(
    "%s to %s is a rewrite",
    (from, to) => {
      expect(MODULE).toContain(from);
      expect(keeps(MODULE.replace(from, to))).toBe(false);
    },
  );
});

test("a template that is lowered for an old host is kept, unless its text has changed", () => {
  const code = 'import { regex } from "regex-aot"; export const OCTET = regex`\\d{1,3}`;';
  const lower = withTypeScript("esnext", "es5");
  expect(keepsConstants("parts.js", code, lower(code))).toBe(true);
  expect(keepsConstants("parts.js", code, lower(code.replace("3", "2")))).toBe(false);
});

test("text that is no script has no constants", () => {
  expect(keepsConstants("parts.js", "export const A = 1;", "<<< |>")).toBe(false);
});
