// Code that runs in users' programs keeps to what Safari 14 has: ES2021 without WeakRef, and a RegExp without
// lookbehind. docs/limits.md names the hosts.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { RegExpValidator } from "@eslint-community/regexpp";
import { parse } from "acorn";
import { buildSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { createProject, ROOT } from "../support/project.js";

/** Throws if Safari 14 would refuse this pattern. */
function checkRegExp(source, flags) {
  const validator = new RegExpValidator({
    ecmaVersion: 2021,
    onLookaroundAssertionEnter(_, kind) {
      if (kind === "lookbehind") throw new SyntaxError(`A lookbehind in /${source}/`);
    },
  });
  validator.validateFlags(flags);
  validator.validatePattern(source, 0, source.length, { unicode: flags.includes("u") });
}

/** Throws if Safari 14 would refuse this module. */
const checkSyntax = (code) =>
  parse(code, {
    ecmaVersion: 2021,
    sourceType: "module",
    onToken: ({ type, value }) => type.label === "regexp" && checkRegExp(value.pattern, value.flags),
  });

/** The globals beyond the language that we may use. Safari 14 has them all but `Buffer`, which is optional. */
const HOST_GLOBALS = `
  declare var Buffer: any, WebAssembly: any;
  declare var TextEncoder: new () => { encode(text: string): Uint8Array; encodeInto: any };
  declare class TextDecoder {
    constructor(label: string, options: object);
    decode(bytes: Uint8Array, options?: object): string;
  }
  declare namespace WebAssembly { type Memory = { buffer: ArrayBuffer } }
  declare function atob(text: string): string;
  declare function queueMicrotask(task: () => void): void;`;

/** The type errors of these files under the library of Safari 14. */
function typeErrors(files) {
  const { compilerOptions } = JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8"));
  // The last one only names the `indices` that we make ourselves.
  const lib = ["es2020", "es2021.string", "es2021.promise", "es2022.regexp"];
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, lib, types: [] }, ROOT);
  const globals = join(createProject({ "globals.d.ts": HOST_GLOBALS }), "globals.d.ts");
  const program = ts.createProgram([globals, ...files], options);
  return files.flatMap((file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ messageText }) => `${file}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
  );
}

/** Runs in a new realm, and takes from it what came after Safari 14. */
function makeOld(check) {
  const TypedArray = Object.getPrototypeOf(Uint8Array);
  const ofArrays = "at findLast findLastIndex toReversed toSorted toSpliced with";
  for (const [owner, names] of [
    [
      globalThis,
      "WeakRef FinalizationRegistry Iterator SharedArrayBuffer Atomics BigInt64Array BigUint64Array",
    ],
    [Object, "hasOwn groupBy"],
    [Map, "groupBy"],
    [Array, "fromAsync"],
    [Error, "captureStackTrace"],
    [Array.prototype, ofArrays],
    [TypedArray.prototype, ofArrays],
    [String.prototype, "at isWellFormed toWellFormed"],
    [
      Set.prototype,
      "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom",
    ],
    [
      Object.getPrototypeOf(Object.getPrototypeOf([].keys())),
      "map filter flatMap some every find reduce forEach toArray take drop",
    ],
    [RegExp, "escape"],
    [RegExp.prototype, "hasIndices unicodeSets"],
    [Intl, "Segmenter"],
  ]) {
    for (const name of names.split(" ")) delete owner[name];
  }
  // It has WebAssembly, but no SIMD.
  WebAssembly.validate = () => false;
  WebAssembly.Module = class {
    constructor() {
      throw new WebAssembly.CompileError("invalid opcode");
    }
  };
  const construct = (Host, args, newTarget) => {
    const re = Reflect.construct(Host, args, newTarget ?? Host);
    const read = (name) => Reflect.get(Host.prototype, name, re);
    const refusal = check(read("source"), typeof args[1] === "string" ? args[1] : read("unicode") ? "u" : "");
    if (refusal) throw new SyntaxError(refusal);
    return re;
  };
  globalThis.RegExp = new Proxy(RegExp, { construct, apply: (Host, _, args) => construct(Host, args) });
  RegExp.prototype.constructor = RegExp;
}

/** The global `result` of a script, as JSON. */
function resultOf(script, { old }) {
  const realm = createContext({ atob, queueMicrotask, TextEncoder });
  const refusal = (source, flags) => {
    try {
      checkRegExp(source, flags);
    } catch (error) {
      return error.message;
    }
  };
  if (old) runInContext(`(${makeOld})`, realm)(refusal);
  runInContext(script, realm);
  return JSON.stringify(realm.result);
}

const project = createProject();
const bundle = (contents) =>
  buildSync({ stdin: { contents, resolveDir: project }, bundle: true, format: "iife", write: false })
    .outputFiles[0].text;

/** Each strategy and grammar, and all the syntax that an old RegExp lacks. */
const PATTERNS = [
  ["needle", "g"],
  ["^(\\d+)-(\\d+)", "gm"],
  ["([\\w.]+)@([\\w.]+\\.[a-z]+)", "dg"],
  [".*[^A-Z]|[A-Z]", "g"],
  ["(?:a?b??|c){1,40}(?:a|b)*a[ab]{12}", "g"],
  ["(.)\\1+", "gi"],
  ["(?<=\\$)(?<amount>\\d+)(?<!0)", "g"],
  ["(?<!a)b", "dgy"],
  ["[\\p{L}--[a-z]]+|[\\q{ab|c}]", "gv"],
  ["(?i:é)\\p{Lu}", "gu"],
  ["(?<n>a)|(?<n>b)", "g"],
  ["a++b|(?>n|ne)e", "gs"],
  ["\\<\\p{Latin}+\\h[[=a=]]", { flags: "g", syntax: "perl" }],
  ["[\\pL--[a-z]]", { flags: "gv", syntax: "perl" }],
  ["(a|ab)(c|bcd)?", { flags: "g", syntax: "extended" }],
  ["**/{a,b}*", { flags: "g", syntax: "glob" }],
  ["end\\d", { flags: "g", partial: true }],
];
const TEXT = `12-34 $56 an@example.org éÉ Ünï a needle abcd ${"ab".repeat(9)} x/a end`;

const programWith = (options) => {
  const calls = PATTERNS.map(([source, flags]) => {
    const own = typeof flags === "string" ? { flags } : flags;
    return `regex(${JSON.stringify(source)}, ${JSON.stringify({ ...own, ...options })})`;
  });
  return `
  import { check, count, escape, grep, regex, replace, search, split, tokenizer } from "regex-aot";
  const texts = [1, 20].map((times) => ${JSON.stringify(TEXT)}.repeat(times));
  const use = (re) => texts.map((text) => [
    re.source, re.flags, re.test(text), text.match(re), text.search(re), text.split(re), text.replace(re, "[$&$1]"),
    Array.from(text.matchAll(re), (match) => [match, match.index, match.groups, match.indices]),
    count(re, text), grep(re, [text]), split(re, text), replace(re, text, "&", { style: "sed" }), search(re, text)?.span(),
  ]);
  const lexer = tokenizer(
    { keyword: ["an", "end"], word: /[a-z]+/i, number: { match: /\\d+/ } },
    { skip: /\\s+/, onError: "token", positions: true },
  );
  const stream = lexer.stream();
  globalThis.result = [
    ${calls.map((call) => `use(${call})`)},
    ${calls.map((call) => `texts.map((text) => ${call}.test(text))`)},
    use(regex({ flags: "g" })\`\${check(/\\d+/, (digits) => digits > 20)}\${" "}\`),
    texts.map((text) => [escape(text), lexer.tokenize(text), stream.write(text)]), stream.end(),
  ];`;
};

describe("the checks can fail", () => {
  test.each(["class A { b = 1 }", "class A { static {} }", "/(?<=a)b/", "/a/d", "/a/v", "/(?i:a)/"])(
    "on the syntax %s",
    (code) => {
      expect(() => checkSyntax(code)).toThrow();
    },
  );

  test.each(["[1].at(0)", 'Object.hasOwn({}, "a")', 'new RegExp("(?<!a)")', 'RegExp("a", "d")'])(
    "on running %s",
    (code) => {
      expect(() => resultOf(code, { old: false })).not.toThrow();
      expect(() => resultOf(code, { old: true })).toThrow();
    },
  );

  test("on the types of newer built-ins", () => {
    const folder = createProject({ "new.ts": "[1].at(0); structuredClone(1); new WeakRef({});" });
    expect(typeErrors([join(folder, "new.ts")])).toHaveLength(3);
  });
});

test("the sources that reach a bundle use no newer built-in", () => {
  const entryPoints = ["engine", "runtime"].map((name) => `packages/${name}/src/public.ts`);
  const settings = { bundle: true, format: "esm", metafile: true, write: false, outdir: "unwritten" };
  const { metafile } = buildSync({ absWorkingDir: ROOT, entryPoints, ...settings });
  const files = Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput),
  );
  expect(files.length).toBeGreaterThan(50);
  // Only a program that has web streams calls `toTransformStream`, as docs/limits.md says.
  const checked = [...new Set(files)].filter((file) => !file.endsWith("streams/transform-stream.ts"));
  expect(typeErrors(checked.map((file) => join(ROOT, file)))).toEqual([]);
});

test("the built runtime and engine have no newer syntax", () => {
  const files = ["dist", "dist/shared"].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).flatMap((name) =>
      /\.c?js$/.test(name) ? [join(ROOT, folder, name)] : [],
    ),
  );
  expect(files.length).toBeGreaterThanOrEqual(4);
  for (const file of files) expect(() => checkSyntax(readFileSync(file, "utf8")), file).not.toThrow();
});

test("the runtime engine gives the same results on an old host", () => {
  const script = bundle(programWith({}));
  expect(resultOf(script, { old: true })).toBe(resultOf(script, { old: false }));
});

test.each(["auto", "never", "prefer"])(
  "generated code with native: %j has no newer syntax, and the same results on an old host",
  (native) => {
    const { code } = compile(programWith({ native }), { strict: true });
    checkSyntax(code);
    expect(resultOf(bundle(code), { old: true })).toBe(resultOf(bundle(programWith({})), { old: false }));
  },
);
