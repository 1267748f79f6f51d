import { describe, expect, test } from "vitest";
import { MAY_HAVE_SITES, transform } from "../../packages/transform/src/index.ts";
import { buildProgram, readerOf, runProgram } from "./run.js";

const IMPORT = 'import { check, count, regex, tokenize } from "regex-aot";\n';

const LIBRARY = {
  "/parts.ts": `${IMPORT}
    log("parts");
    export const OCTET = regex\`\\d{1,3}\`, DOT = ".", TWO = 2, HOST = /\\d+/i;
    export const WORDS = Object.freeze(["a", "b"]);
    export const RULES = Object.freeze({ number: OCTET, word: WORDS });
    export const SMALL = check(OCTET, (text) => +text < 5);
    export enum Sign { Plus = "+" }
    const hidden = "h";
    export { hidden as SHOWN, hidden as "a name" };
    export default "d";
    export let changing = "a";
    export const OPEN = ["a"], NESTED = Object.freeze({ list: ["a"] });
    export const call = () => "a";`,
  "/empty.js": "export {};",
  "/barrel.js": 'export * from "./empty.js"; export * from "./parts.ts"; export * as all from "./parts.ts";',
  "/renamed.js":
    'import { DOT } from "./barrel.js"; export { DOT as POINT }; export { default as D } from "./parts.ts";',
  "/ours.js":
    'export * from "regex-aot"; export { regex as re } from "regex-aot"; export * as aot from "regex-aot";',
  "/alias.js": 'import { regex } from "./ours.js"; export const rx = regex; export default regex;',
};

/** Builds a program whose entry is `main`, checks it against the unbuilt one, and gives what the entry became. */
function build(main, options, more = {}) {
  const files = { "/main.ts": main, ...LIBRARY, ...more };
  const { code = main, sites = [] } =
    transform(main, "/main.ts", options, { readImport: readerOf(files) }) ?? {};
  const logged = runProgram(files);
  expect(runProgram({ ...files, "/main.ts": code })).toEqual(logged);
  return { code, sites, last: logged.at(-1) };
}

describe("constants of other modules", () => {
  test.each([
    ['{ OCTET } from "./parts.ts"', "regex`^${OCTET}\\.${OCTET}$`", "^(?:\\d{1,3})\\.(?:\\d{1,3})$"],
    ['{ DOT as D, TWO } from "./parts.ts"', "regex(`${D}{${TWO}}`)", ".{2}"],
    ['{ HOST } from "./parts.ts"', "regex(HOST.source + HOST.flags)", "\\d+i"],
    ['D, { SHOWN, "a name" as N } from "./parts.ts"', "regex(D + SHOWN + N)", "dhh"],
    ['* as parts from "./parts.ts"', 'regex(parts.WORDS.join("|") + parts.default)', "a|bd"],
    ['{ Sign } from "./barrel.js"', 'regex("a" + Sign.Plus)', "a+"],
    ['{ all } from "./barrel.js"', "regex(all.DOT)", "."],
    ['{ POINT, D } from "./renamed.js"', "regex(POINT + D)", ".d"],
  ])("import %s: %s", (clause, expression, source) => {
    const { code, last } = build(`${IMPORT}import ${clause}; log(${expression});`, { strict: true });
    expect(code).not.toContain('"regex-aot"');
    expect(last).toBe(`/${source}/@0`);
  });

  test.each([
    ['log(tokenize(RULES, log("a12")).length);', "2"],
    ['log(regex`^${SMALL}$`.test("7"));', "false"],
    ['log(count(OCTET, log("1 2")) + count(HOST, log("1")));', "3"],
  ])("%s", (body, last) => {
    const main = `${IMPORT}import { RULES, SMALL, OCTET, HOST } from "./barrel.js"; ${body}`;
    const built = build(main, { strict: true });
    expect(built.sites.filter(({ outcome }) => outcome === "runtime")).toEqual([]);
    expect(built.last).toBe(last);
  });

  test.each([
    ["changing", "regex(changing)", "`changing` is not a const (see /parts.ts:"],
    ["OPEN", "regex(OPEN.join())", "without Object.freeze"],
    ["NESTED", "regex(NESTED.list.join())", "without Object.freeze"],
    ["call", "regex(call())", "is not static"],
    ["Sign", '((Sign as any).Plus = "a", regex(Sign.Plus))', "`Sign` can change"],
    ["HOST", '(HOST.compile("a"), regex(HOST))', "`HOST` can change"],
  ])("%s falls back", (name, expression, reason) => {
    const { sites } = build(`${IMPORT}import { ${name} } from "./parts.ts"; log(${expression});`);
    expect(sites).toMatchObject([{ outcome: "runtime", reason: expect.stringContaining(reason) }]);
  });

  test.each([
    ['export { A } from "./missing.js";', "./missing.js is not found"],
    ['export { A } from "./other.js";', "cycle"],
    ['export * from "./other.js";', "has no such export"],
    ['import "./main.js"; export const A = "a";', "import cycle"],
    ['import "./third.js"; export const A = "a";', "import cycle"],
    ['import { B } from "./main.js"; export const A = B;', "import cycle"],
    ['exports.A = "a";', "has no such export"],
    ["export const A = |> 1;", "cannot be parsed"],
    [`${IMPORT}export const A = regex\`(\`;`, "/other.js:2:24: RegexError"],
  ])("an import from %j falls back", (other, reason) => {
    const main = `${IMPORT}import { A } from "./other.js"; export const B = "b", re = regex(A);`;
    const readImport = readerOf({ "/main.js": main, "/other.js": other, "/third.js": 'import "./main.js";' });
    expect(transform(main, "/main.js", {}, { readImport }).sites).toMatchObject([
      { outcome: "runtime", reason: expect.stringContaining(reason) },
    ]);
  });

  test("a write through a namespace falls back", () => {
    const body = 'import * as all from "./parts.ts"; all.HOST.compile("a"); log(regex(all.HOST));';
    expect(build(IMPORT + body).last).toBe("/a/@0");
  });

  test("an enum that TypeScript has compiled", () => {
    const compiled = 'export var E;\n(function (E) { E["A"] = "a"; E[E["B"] = 2] = "B"; })(E || (E = {}));';
    const main = `${IMPORT}import { E } from "./enum.js"; log(regex(E.A + E.B + E[2]));`;
    expect(build(main, { strict: true }, { "/enum.js": compiled }).last).toBe("/a2B/@0");
  });

  test("a module that has changed is read again", () => {
    const main = `${IMPORT}import { A } from "./other.js"; log(regex(A));`;
    for (const text of "ab") {
      expect(build(main, { strict: true }, { "/other.js": `export const A = "${text}";` }).last).toBe(
        `/${text}/@0`,
      );
    }
  });
});

describe("our functions through another module", () => {
  test.each([
    'import { regex } from "./ours.js"; log(regex`\\d`);',
    'import { regex as other } from "./ours.js"; log(other("\\\\d"));',
    'import { re } from "./ours.js"; log(re`\\d`);',
    'import * as ours from "./ours.js"; log(ours.regex("\\\\d"));',
    'import { aot } from "./ours.js"; log(aot.regex`\\d`);',
    'import { rx } from "./alias.js"; log(rx({})`\\d`);',
    'import regex from "./alias.js"; const again = regex; log(again("\\\\d"));',
  ])("%s", (main) => {
    expect(main).toMatch(MAY_HAVE_SITES);
    const { sites, last } = build(main, { strict: true });
    expect(sites).toMatchObject([{ outcome: "compiled" }]);
    expect(last).toBe("/\\d/@0");
  });

  test("the modules that re-export them pass `strict`", () => {
    const { "/ours.js": ours, "/alias.js": alias } = LIBRARY;
    expect(buildProgram({ "/ours.js": ours, "/alias.js": alias }, { strict: true }).sites).toEqual([]);
  });

  test("another module's own `regex` is left alone", () => {
    const more = { "/own.js": "export const regex = ([text]) => text;" };
    expect(build('import { regex } from "./own.js"; log(regex`(`);', { strict: true }, more).sites).toEqual(
      [],
    );
  });

  test("`strict` warns where the host cannot tell whose `regex` it is", () => {
    const files = { "/main.js": 'import { regex } from "./missing.js"; regex`a`;' };
    expect(buildProgram(files).warnings).toEqual([]);
    expect(buildProgram(files, { strict: true }).warnings).toMatchObject([
      { column: 10, message: expect.stringContaining("./missing.js is not found") },
    ]);
  });

  test("a file that only looks like ours need not parse", () => {
    const source = 'import { split } from "./a.js"; a |> b;';
    expect(transform(source, "/main.js", { strict: true }, { readImport: readerOf({}) })).toBeUndefined();
  });
});

test("a host that answers late is asked for all that is needed at each step, and for nothing else", () => {
  const main = `${IMPORT}
    import { A } from "./a.js"; import { B } from "./b.js"; import { C } from "./c.js"; import { use } from "./use.js";
    use(regex\`\${A}\${B}\`, regex(C));`;
  const read = readerOf({
    "/a.js": 'export const A = "a";',
    "/b.js": 'export const B = "b";',
    "/c.js": 'export * from "./a.js"; export * from "./d.js";',
    "/d.js": 'export const C = "c";',
  });
  const known = new Set();
  const rounds = [];
  for (let result; !result; ) {
    const asked = new Map();
    const readImport = (specifier, importer) => {
      if (known.has(importer + specifier)) return read(specifier, importer);
      asked.set(importer + specifier, specifier);
      return { reason: "not yet" };
    };
    const run = () => transform(main, "/main.js", { strict: true }, { readImport });
    try {
      result = run();
    } catch (error) {
      if (asked.size === 0) throw error;
    }
    rounds.push([...asked.values()]);
    for (const key of asked.keys()) known.add(key);
  }
  expect(rounds).toEqual([["./a.js", "./b.js", "./c.js"], ["./a.js", "./d.js"], []]);
});
