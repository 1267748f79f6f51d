// Small programs that use patterns in every way that could mislead the transform. They draw on a few names, so
// that shadowing, aliasing and reads in the dead zone happen by chance. A name's letter tells what it holds:
// s is a string, p a pattern, a an array of strings, o an object, m a match, t a tokenizer and f a function.

const FUNCTIONS = "check, count, escape, regex, replace, search, split, tokenize, tokenizer";
const VALUES = ["s0", "s1", "a0", "p0", "p1", "o0", "m0", "t0"];
const WORDS = ['"a"', '"b"', '"ab"', '"ba"', '"c"'];
const TEXTS = ['"ab"', '"aaab"', '"cba"', '"b,a"', '"abcabc"', '""'];
const SOURCES = ["a", "b", "a+", "(a)(b)?", "(?<x>b)", "[ab]c?", "\\w"];

/** A seeded source of integers below a limit. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
}

class Writer {
  /** The names that an expression may mention. */
  visible = [];
  #depth = 0;

  constructor(random, language) {
    this.random = random;
    this.isTypeScript = language === "ts";
    this.isSloppy = language === "cjs";
  }

  pick = (items) => items[this.random(items.length)];
  either = (...makers) => this.pick(makers.filter(Boolean))();
  times = (most, make) => Array.from({ length: 1 + this.random(most) }, make);

  /** A mention of a name of this kind, or else a new value. */
  named(kind, make) {
    const names = this.visible.filter((name) => name[0] === kind);
    if (names.length === 0 || this.random(4) === 0) return this.nested(make);
    const name = this.pick(names);
    return this.isTypeScript && this.random(6) === 0 ? this.pick([`(${name} as any)`, `${name}!`]) : name;
  }

  nested(make) {
    const { visible } = this;
    if (++this.#depth > 3) this.visible = [];
    const text = make();
    this.#depth--;
    this.visible = visible;
    return text;
  }

  /** The body of a class is strict in any file. */
  strictly(make) {
    const { isSloppy } = this;
    this.isSloppy = false;
    const text = make();
    this.isSloppy = isSloppy;
    return text;
  }

  get isShallow() {
    return this.#depth < 4;
  }

  has = (name) => this.visible.includes(name);

  string = () =>
    this.named("s", () =>
      this.either(
        () => this.pick(WORDS),
        () => this.pick(WORDS),
        this.isShallow && (() => `(${this.string()} + ${this.string()})`),
        this.isShallow && (() => `${this.array()}.join("")`),
        this.isShallow && (() => `${this.string()}.repeat(2)`),
        this.has("o0") && (() => "o0.s"),
        this.has("E") && (() => this.pick(["E.A", "E.B", "E[0]", "Object.keys(E)[0]"])),
      ),
    );

  array = () =>
    this.named("a", () =>
      this.either(
        () => `[${this.string()}, ${this.pick(WORDS)}]`,
        () => `Object.freeze([${this.pick(WORDS)}, ${this.string()}])`,
        this.isShallow && (() => `[...${this.array()}]`),
        this.isShallow &&
          (() => `${this.array()}.map(${this.pick(["escape", "(s0) => s0 + s0", "(s1, i) => s1 + i"])})`),
        this.isShallow && (() => `${this.array()}.concat(${this.string()})`),
        this.has("o0") && (() => "o0.a"),
      ),
    );

  flags = () => this.pick(["", "", "", "g", "y", "i", "d"]);

  pattern = () =>
    this.named("p", () =>
      this.either(
        () => `regex\`${this.pick(SOURCES)}\``,
        () => `regex(${this.string()}, "${this.flags()}")`,
        () => `regex(${this.array()}.join("|"))`,
        () => `regex({ flags: "${this.flags()}" })\`\${${this.string()}}+\``,
        () => `/${this.pick(SOURCES)}/${this.flags()}`,
        () => `new RegExp(${this.string()})`,
        () => `check(/\\w/, ${this.pick(['(text) => text === "a"', '(text) => text !== "a"'])})`,
        this.isShallow && (() => `regex\`\${${this.pattern()}}|c\``),
        this.has("o0") && (() => "o0.p"),
      ),
    );

  object = () =>
    this.named("o", () => {
      const fields = `s: ${this.string()}, p: ${this.pattern()}, a: ${this.array()}`;
      return this.either(
        () => `({ ${fields} })`,
        () => `({ ${fields} })`,
        () => `Object.freeze({ ${fields} })`,
        () => `({ ${fields}, get q() { return this.p; } })`,
        this.has("o0") && (() => `({ ...o0, s: ${this.string()} })`),
        this.has("o0") && (() => "({ __proto__: o0 })"),
      );
    });

  text = () =>
    this.either(
      () => this.pick(TEXTS),
      this.string,
      () => `log(${this.pick(TEXTS)})`,
    );
  /** A string, or an object that has a string's methods and changes the patterns that they are given. */
  receiver = () =>
    this.either(
      this.text,
      this.text,
      () => `${this.text()}?.trim()`,
      () => `${this.text()}.replace(${this.pattern()}, "a")`,
      () =>
        `new Proxy({}, { get: () => (p) => log(p, ${this.pick(["p.lastIndex++", "p.exec = () => null"])} && 0) })`,
    );

  /** A function with a pattern of its own, all of whose uses are in sight. */
  confined() {
    const use = () =>
      this.either(
        () => `${this.receiver()}.${this.pick(["match", "replace", "search", "split"])}(own)`,
        () => `own.${this.pick(["test", "exec"])}(${this.text()})`,
        () => this.pick(["own.lastIndex", "own.lastIndex = 1", "own.source", "Object.freeze(own) && 0"]),
      );
    const uses = this.times(3, () => this.attempt(`log(${use()})`)).join(" ");
    const made = `regex("${this.pick(SOURCES.slice(0, -1))}", "${this.pick(["", "g", "g", "y"])}")`;
    return `[0, 1].forEach(() => { const own = ${made}; ${uses} })`;
  }

  /** A function that needs nothing from its file, and is run from its text. */
  sentAway() {
    const literal = () => `/${this.pick([...SOURCES, "\\s*b$", "(?:ab|c)*"])}/${this.flags()}`;
    const pattern = () =>
      this.either(
        literal,
        literal,
        () => `new RegExp(x, "${this.flags()}")`,
        () => "own",
      );
    const use = () =>
      this.either(
        () => `${pattern()}.${this.pick(["test", "exec"])}(x)`,
        () => `x.replace(${pattern()}, "a").${this.pick(["match", "search", "split"])}(${pattern()})`,
        () => "x.match(x)",
      );
    const code = `(x) => { const own = ${literal()}; return [${this.times(3, use)}]; }`;
    return `log(new Function(\`return \${String(${code})}\`)()(${this.pick(TEXTS)}))`;
  }

  match = () => this.named("m", () => `search(${this.pattern()}, ${this.pick(TEXTS)})`);
  rules = () => `{ x: ${this.pattern()}, y: ${this.pattern()}, z: ${this.array()} }`;
  tokenizer = () => this.named("t", () => `tokenizer(${this.rules()}, { onError: "token" })`);

  valueFor = (name) =>
    ({ s: this.string, a: this.array, p: this.pattern, o: this.object, m: this.match, t: this.tokenizer })[
      name[0]
    ]();

  observation = () =>
    this.either(
      () => `${this.pattern()}.test(${this.text()})`,
      () => `${this.pattern()}.test(${this.text()})`,
      () => `${this.pattern()}?.exec(${this.text()})`,
      () => `${this.pattern()}.${this.pick(["source", "flags", "lastIndex"])}`,
      () => `${this.text()}.replace(${this.pattern()}, "<$&>")`,
      () => `${this.receiver()}.${this.pick(["match", "search", "split", "replaceAll"])}(${this.pattern()})`,
      () => `${this.pick(["count", "split"])}(${this.pattern()}, ${this.text()})`,
      () => `replace(${this.pattern()}, ${this.text()}, ${this.string()})`,
      () =>
        `${this.match()}?.${this.pick(["span()", "index", "next()?.index", 'format("$&!")', "reverse().span()"])}`,
      () => `[${this.match()}, ${this.match()}][${this.random(2)}]?.span()`,
      () => `[${this.pattern()}, ${this.pattern()}][log(${this.random(2)})].test(${this.text()})`,
      () => `${this.pattern()} === ${this.pattern()}`,
      () => `${this.tokenizer()}.tokenize(${this.text()})`,
      () => `tokenize(${this.rules()}, ${this.text()}, { onError: "token" })`,
      () => `${this.object()}.${this.pick(["p", "q"])}?.test(${this.text()})`,
      () => '/./.exec.call(new RegExp(log("c")), "abc")',
      () => `({ match: () => [1, 2, 3, 4, 5] }).match(${this.pattern()})[4]`,
      () => this.pattern(),
    );

  change = () => {
    const name = this.pick(this.visible.filter((item) => VALUES.includes(item))) ?? "unknown";
    return this.either(
      () => `${this.array()}.push("c")`,
      () => `${this.array()}[0] = "c"`,
      () => `${this.object()}.s = "c"`,
      () => `${this.object()}.p = ${this.pattern()}`,
      () => `${this.pattern()}.lastIndex = 1`,
      () => `${this.pattern()}.test = () => "patched"`,
      () => `${this.pattern()}.valueOf().test = () => "patched"`,
      () => `Object.assign(${this.pattern()}, { test: () => "assigned" })`,
      () => `((_, p) => { p.test = () => "tagged"; })\`\${${this.pattern()}}\``,
      () => `((a) => a.reverse())(${this.array()})`,
      () => `${this.tokenizer()}.tokenize = () => "patched"`,
      this.isAssignable(name) &&
        (() => `${this.isTypeScript ? `(${name} as any)` : name} = ${this.valueFor(name)}`),
      this.isAssignable(name) && (() => `[${name}] = [${this.valueFor(name)}]`),
      !this.imported.size &&
        (() => `eval(${JSON.stringify(this.pick([`log(${name})`, 'var s0 = "c"', "a0.pop()"]))})`),
      this.has("E") && (() => '(E as any).B = "c"'),
    );
  };

  imported = new Set();
  isAssignable = (name) => name !== "unknown" && !this.imported.has(name);

  attempt = (expression) => `try { ${expression}; } catch (error) { log(error); }`;

  declaration(name, keywords) {
    const keyword = this.pick(keywords);
    const value = this.valueFor(name);
    return this.random(6) ? `${keyword} ${name} = ${value};` : `${keyword} { k: ${name} } = { k: ${value} };`;
  }

  /** Statements for a new scope. A declaration may come after the statements that mention its name. */
  block(depth, { taken = [], keywords = ["const", "const", "const", "let"] } = {}) {
    const { visible } = this;
    const statements = this.times(3, () => this.statement(depth));
    const name = this.pick(VALUES);
    if (!taken.includes(name) && this.random(3)) {
      this.visible = visible.filter((item) => item !== name);
      const at = this.random(3) ? 0 : this.random(statements.length + 1);
      statements.splice(at, 0, this.declaration(name, keywords));
    }
    this.visible = visible;
    return statements.join("\n");
  }

  body = (depth, taken) => this.block(depth, { taken, keywords: ["const", "const", "let", "var"] });

  statement(depth) {
    const observe = () => this.attempt(`log(${this.observation()})`);
    if (depth === 0 || this.random(2)) {
      return this.either(observe, observe, observe, observe, observe, () =>
        this.attempt(`(${this.change()})`),
      );
    }
    const name = this.pick(VALUES.slice(0, 5));
    const inner = depth - 1;
    const statement = this.either(
      () => `{ ${this.block(inner)} }`,
      () => this.confined(),
      () => this.sentAway(),
      () =>
        `for (const ${name} of [${this.valueFor(name)}, ${this.valueFor(name)}]) { ${this.block(inner)} }`,
      () => `(function (${name}) { ${this.body(inner, [name])} })(${this.valueFor(name)})`,
      () => `((x = log(${this.observation()})) => { ${this.body(inner)} })()`,
      () => `{ g(); ${this.block(inner)} function g() { ${this.body(inner)} } g(); }`,
      () =>
        `{ const g = () => { ${this.body(inner)} }; ${this.pick(["g();", ""])} ${this.block(inner)} g(); }`,
      () =>
        `{ const g = (${name}) => count(${name[0] === "p" ? name : this.pattern()}, log("ab")); log(g(${this.valueFor(name)})); }`,
      () => `switch (log(${this.string()})) { case "a": ${this.block(inner)} default: ${observe()} }`,
      () =>
        `try { throw ${this.valueFor(name)}; } catch (${name}) { ${this.block(inner, { taken: [name] })} }`,
      () =>
        `new (class { [log(${this.string()})](${name}) {} x = log(${this.observation()}); static { ${this.strictly(() => this.body(inner))} } })()`,
      this.isSloppy && (() => `with ({ ${name}: ${this.valueFor(name)} }) { ${this.block(inner)} }`),
      this.isSloppy &&
        (() =>
          `(function () { { function ${name}() {} } log(typeof ${name}); ${name[0] === "p" ? observe() : ""} })()`),
      this.isTypeScript && (() => `{ class C { @note(${this.pattern()}) declare ${name}: string; } }`),
      this.isTypeScript &&
        (() =>
          `{ class C { m(@note(${this.valueFor(name)}) ${this.pick([name, `${name} = 1`, `[${name}]`])}) {} } }`),
      this.isTypeScript &&
        (() =>
          `{ class C { constructor(@note(${this.pattern()}) private ${name}: any) { ${this.body(inner, [name])} } } new C(${this.valueFor(name)}); }`),
      this.isTypeScript && (() => `{ enum E { A = "b", B = A + "a", N = 0 } ${this.block(inner)} }`),
      this.isTypeScript &&
        (() => `{ type ${name} = string; interface I { ${name}: typeof ${name} } ${observe()} }`),
    );
    return this.attempt(statement);
  }

  namespace() {
    const name = this.pick(VALUES.slice(0, 4));
    const { visible } = this;
    this.visible = visible.filter((item) => item !== name);
    const declaration = `${this.pick(["export ", "export ", ""])}const ${name} = ${this.valueFor(name)};`;
    this.visible = visible;
    return `namespace N { ${declaration} ${this.statement(1)} }\nnamespace N { ${this.statement(1)} ${this.statement(0)} }`;
  }

  /** Top-level declarations of `names`, with statements among and after them. */
  module(names, exported = []) {
    const lines = [];
    if (this.isTypeScript) {
      lines.push("function note(value: unknown) { log(value); return (..._: any[]) => {}; }");
      lines.push(`enum E { A = ${this.pick(WORDS)}, B = "b", N = 0 }`);
      this.visible.push("E");
    }
    for (const name of names) {
      const keywords = exported.includes(name)
        ? ["export const"]
        : ["const", "const", "const", "const", "let", "var"];
      lines.push(this.declaration(name, keywords));
      this.visible = [...this.visible, name];
      if (this.random(5) === 0) lines.push(this.attempt("f0()"));
    }
    lines.push(`function f0() { ${this.body(0)} }`, this.attempt("f0()"));
    if (this.isTypeScript && this.random(2)) lines.push(this.namespace());
    return [...lines, ...this.times(3, () => this.statement(2))].join("\n");
  }
}

const HEADS = {
  js: `import { ${FUNCTIONS} } from "regex-aot";`,
  ts: `import { ${FUNCTIONS} } from "regex-aot";`,
  cjs: `const { ${FUNCTIONS} } = require("regex-aot");`,
};

const someOf = (random, names) => names.filter(() => random(3));

/** A program of one file. `language` is "js", "ts", or "cjs" for sloppy mode. */
export function randomProgram(seed, language) {
  const random = randomFrom(seed);
  return {
    [`/main.${language}`]: `${HEADS[language]}\n${new Writer(random, language).module(someOf(random, VALUES))}`,
  };
}

/** A program whose entry takes values, and perhaps our functions, from another module, perhaps through a third. */
export function randomProject(seed, language) {
  const random = randomFrom(seed);
  const [main, parts] = [new Writer(random, language), new Writer(random, language)];
  const shared = ["s0", ...someOf(random, VALUES.slice(1, 6))];
  const from = `"./${main.pick(["parts", "barrel"])}.${language}"`;
  const imports = main.either(
    () => `import { ${shared} } from ${from};`,
    () => `import { ${shared.map((name) => (name === "s0" ? "renamed as s0" : name))} } from ${from};`,
    () => `import s0, { ${shared.slice(1)} } from "./parts.${language}";`,
    () => `import * as all from ${from}; const { ${shared} } = all;`,
  );
  const functions = main.pick([HEADS[language], `import { ${FUNCTIONS} } from "./barrel.${language}";`]);
  const cycle = random(6) ? "" : `import "./main.${language}";`;
  main.visible = [...shared];
  main.imported = new Set(shared);
  parts.imported = new Set(shared);
  const files = {
    [`/main.${language}`]: `${functions}\n${imports}\n${main.module(someOf(random, VALUES).filter((name) => !shared.includes(name)))}`,
    [`/parts.${language}`]: `${HEADS[language]}\n${cycle}\n${parts.module(shared, shared)}\nexport { s0 as renamed }; export default s0;`,
    [`/barrel.${language}`]: `export { ${FUNCTIONS} } from "regex-aot"; export * from "./parts.${language}";`,
  };
  return cycle && random(2) ? { "/entry.js": `import "./parts.${language}";`, ...files } : files;
}
