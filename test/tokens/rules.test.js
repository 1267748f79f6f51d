import { lexerWarnings } from "@regex-aot/automata";
import { check, readLexer, regex, TokenizeError, tokenize } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { drained, ENGINES, generate, scanned, streamed } from "./engines.js";

const skip = /\s+/;
const brief = (tokens) => tokens.map(({ type, value }) => `${type}:${value}`).join(" ");

const errorOf = (run) => {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
};

const small = check(/\d+/, (text) => text < 256);
const first = { order: "first" };
const fallback = { fallback: true };
const anyCase = (...match) => ({ match, ignoreCase: true });
const nested = { modes: { inner: { close: { match: ")", pop: true }, digit: /\d/ } } };

/** What each row shows, its rules and options, a text, and its tokens. */
const CASES = [
  [
    "the narrower branch",
    regex`(\w+)|(\d+)`,
    { separator: /\s/, types: ["W", "N"] },
    "a abc 123",
    "W:a W:abc N:123",
  ],
  ["branch indices", /[a-z]+|\d+|-/, {}, "a-1", "0:a 2:- 1:1"],
  ["a backreference in a later branch", /(x)|(['"]).*?\2/, {}, `x"'"`, `0:x 1:"'"`],
  [
    "keywords after names",
    { name: /[a-z]+/, key: ["if", "else"] },
    { skip },
    "if iffy els",
    "key:if name:iffy name:els",
  ],
  ["rules that only overlap", { hex: /[\da-f]+/, word: /[a-z]+/ }, { skip }, "face", "hex:face"],
  [
    "the earliest that does not yield",
    { any: /\w+/, word: /[a-z]+/, hex: /[\da-f]+/ },
    {},
    "face",
    "word:face",
  ],
  ["equal rules", { first: /a+/, second: /aa*/ }, {}, "aa", "first:aa"],
  ["rules that differ on long strings only", { wide: /a{1,41}/, narrow: /a{1,40}/ }, {}, "a", "narrow:a"],
  ["a narrower rule that can be empty", { word: /\w+/, digits: /\d*/ }, {}, "1", "digits:1"],
  [
    "a narrower lazy rule",
    { note: /\/\*[\s\S]*?\*\//, doc: /\/\*\*[\s\S]*?\*\// },
    {},
    "/** a *//* b */",
    "doc:/** a */ note:/* b */",
  ],
  [
    "a narrower possessive rule",
    { word: /\w+/, digits: regex`\d++` },
    { skip },
    "12 1a",
    "digits:12 word:1a",
  ],
  ["a narrower rule read by code unit", { any: /\p{Emoji}/u, grin: /😀/ }, {}, "😀😁", "grin:😀 any:😁"],
  ["an assertion, by order", { name: /[a-z]+/, key: /if\b/ }, {}, "if", "name:if"],
  ["a check, by order", { small, number: /\d+/ }, { skip }, "255 256", "small:255 number:256"],
  [
    "a check beside a later one",
    { small, odd: check(/\d+/, (text) => text % 2) },
    { skip },
    "7 999",
    "small:7 odd:999",
  ],
  ["skip as a last rule", { newline: "\n", a: "a" }, { skip }, "a\na \n", "a:a newline:\n a:a"],
  [
    "flags for each rule",
    { name: /\p{L}+/u, key: /select/i },
    { skip },
    "SeLeCt Größe 𝒳",
    "key:SeLeCt name:Größe name:𝒳",
  ],
  [
    "falling back",
    { lt: "<", pi: "<?", php: "<?php", name: /[a-z]+/ },
    {},
    "<?p<?php<",
    "pi:<? name:p php:<?php lt:<",
  ],
  ["the first branch of a rule", { a: /a|ab/, b: "b" }, {}, "ab", "a:a b:b"],
  ["the longest of an array", { a: [/a/, "ab", /abc/], b: "b" }, {}, "ababca", "a:ab a:abc a:a"],
  [
    "a POSIX rule",
    { a: regex("a|ab", { syntax: "extended" }), c: /c|cb/, b: "b" },
    {},
    "abcb",
    "a:ab c:c b:b",
  ],
  [
    "a POSIX backreference",
    { pair: regex("\\(.\\)\\1", { syntax: "basic" }), one: /./ },
    {},
    "abba",
    "one:a pair:bb one:a",
  ],
  [
    "a lookahead",
    { call: /\w+(?=\s*\()/, name: /\w+/, open: "(" },
    { skip },
    "f  (x y",
    "call:f open:( name:x name:y",
  ],
  [
    "a long lookbehind",
    { end: /(?<=a.{200})b/, other: /[ab-]/ },
    { skip: /-+/ },
    `a${"-".repeat(200)}bb`,
    "other:a end:b other:b",
  ],
  ["an anchor", { bang: /^#!.*/, line: /^#/m, hash: "#" }, { skip }, "#!x\n# #", "bang:#!x line:# hash:#"],
  ["leading and trailing separators", { a: /\w/ }, { separator: ",", skip }, ",a , b,", "a:a a:b"],
  [
    "a run of errors",
    { a: "a" },
    { onError: "token", skip },
    "a?😀! ?a?",
    "a:a error:?😀! error:? a:a error:?",
  ],
  [
    "modes",
    { open: { match: "(", push: "inner" }, other: /./ },
    nested,
    "1(1)1",
    "other:1 open:( digit:1 close:) other:1",
  ],
  [
    "a rule named like a prototype",
    { ["__proto__"]: "a", constructor: "b" },
    {},
    "ab",
    "__proto__:a constructor:b",
  ],
  [
    "names and literals that look like code",
    { "*/\n</script>{": '"\u2028`{' },
    {},
    '"\u2028`{',
    '*/\n</script>{:"\u2028`{',
  ],
  ["the first rule", { hash: "#", text: /[^\n]+/ }, first, "#title", "hash:# text:title"],
  [
    "the first rule, and the longest of its strings",
    { op: ["<", "<="], rest: /.+/ },
    first,
    "<=>",
    "op:<= rest:>",
  ],
  [
    "a first rule's strings, then its patterns in turn",
    { a: [/b/, /ba/, /ab/, "a"] },
    first,
    "abba",
    "a:a a:b a:b a:a",
  ],
  ["a first rule that matches nothing here", { a: /a*/, lazy: /b*?/, b: /b+/ }, first, "bbaa", "b:bb a:aa"],
  [
    "a first rule with POSIX's longest match",
    { a: regex("a|ab", { syntax: "extended" }), any: /.+/ },
    first,
    "abc",
    "a:ab any:c",
  ],
  [
    "a first rule with a check",
    { small, a: "2", number: /\d+/ },
    { ...first, skip },
    "25 256",
    "small:25 small:25 small:6",
  ],
  [
    "keywords in any case",
    { name: /\w+/, key: anyCase("in", "insert") },
    { skip },
    "INSERT In ins",
    "key:INSERT key:In name:ins",
  ],
  [
    "keywords in any case beside names in one",
    { name: /[a-z]+/, key: anyCase("IF") },
    { skip },
    "if If iffy",
    "key:if key:If name:iffy",
  ],
  [
    "letters beyond ASCII in any case",
    { name: /\S+/, key: anyCase("été", "𐐀k") },
    { skip },
    "ÉTÉ 𐐨K 𐐨\u212a",
    "key:ÉTÉ key:𐐨K name:𐐨\u212a",
  ],
  ["a pattern in any case", { hex: anyCase(/0x[a-f]+/) }, {}, "0XaF", "hex:0XaF"],
  [
    "a fallback",
    { tag: /\{\{\w+\}\}/, text: fallback },
    {},
    "a{b{{{c}}{{d}}😀\n{{",
    "text:a{b{ tag:{{c}} tag:{{d}} text:😀\n{{",
  ],
  ["a fallback after a byte-order mark", { text: fallback }, {}, "\ufeffa", "text:a"],
  ["a fallback that is dropped", { a: /(a)\1/, rest: { ...fallback, skip: true } }, {}, "abaab", "a:aa"],
  ["a fallback between separators", { text: fallback }, { separator: "," }, "ab,c", "text:ab text:c"],
  [
    "a lookahead in a loop",
    { text: /(?:(?!<%|%>)[\s\S])+/, mark: ["<%", "%>"] },
    {},
    "a<é<%%b%> ",
    "text:a<é mark:<% text:%b mark:%> text: ",
  ],
  [
    "a lookahead that reads far",
    { call: /\w+(?=\s*\()/, any: /\S/ },
    { skip },
    `f${" ".repeat(99)}(g\u00a0( `,
    "call:f any:( call:g any:(",
  ],
  ["no text", { a: "a" }, {}, "", ""],
  ["a byte-order mark", { bang: /^#!/ }, {}, "\ufeff#!", "bang:#!"],
  ["a byte-order mark alone", { a: "a" }, {}, "\ufeff", ""],
  ["a byte-order mark before a separator", { a: "a" }, { separator: /\s/ }, "\ufeff a", "a:a"],
  ["a byte-order mark that a rule matches", { mark: "\ufeff", a: "a" }, {}, "\ufeffa", "mark:\ufeff a:a"],
  [
    "a byte-order mark that is not first",
    { a: "a" },
    { onError: "token" },
    "\ufeff\ufeffa",
    "error:\ufeff a:a",
  ],
];

/** The start of the message, the rules and options, a text, and the offset, line and column. */
const FAULTS = [
  ['No rule matches "?"', { a: /a/ }, { skip }, "a\r\na\ra\n a?", [9, 4, 3]],
  ['No rule matches U+1F600 "😀"', { a: /a/ }, {}, "\ufeffa😀", [2, 1, 2]],
  ['The input ends inside the token "\\"ab"', { text: /"[^"]*"/ }, {}, '"""ab', [2, 1, 3]],
  ['The input ends inside the token "<<x\\n"', { here: /<<(\w)\n[\s\S]*?\1/ }, {}, "<<x\n", [0, 1, 1]],
  ['There is no mode to pop for "}"', { a: "a", close: { match: "}", pop: true } }, {}, "a}", [1, 1, 2]],
  ['A separator is missing before "b"', { a: /\w/ }, { separator: "," }, "a,ab", [3, 1, 4]],
  ['A token is missing before the separator ","', { a: /\w/ }, { separator: ",", skip }, "a, ,b", [3, 1, 4]],
  ['No rule matches " "', { open: { match: "(", next: "inner" } }, { ...nested, skip }, " (1 ", [3, 1, 4]],
];

describe.each(ENGINES)("%s", (_, tokenizer) => {
  test.each(CASES)("%s", (_, rules, options, text, expected) => {
    const lexer = tokenizer(rules, options);
    const tokens = lexer.tokenize(text);
    expect(brief(tokens)).toBe(expected);
    for (const { value, start, end } of tokens) expect(text.slice(start, end)).toBe(value);
    expect([...lexer.iterate(text)]).toEqual(tokens);
    expect(drained(lexer.cursor(text))).toEqual(tokens);
    expect(scanned(lexer, text)).toEqual(tokens);
    expect(streamed(lexer, text.split(""))).toEqual(tokens);
  });

  test.each(FAULTS)("%s", (message, rules, options, text, [offset, line, column]) => {
    const lexer = tokenizer(rules, options);
    const whole = errorOf(() => lexer.tokenize(text));
    expect(whole.message.split("\n")[0]).toBe(`${message} at line ${line}, column ${column}:`);
    for (const error of [
      whole,
      errorOf(() => lexer.scan(text)),
      errorOf(() => drained(lexer.cursor(text))),
      errorOf(() => streamed(lexer, text.split(""))),
    ]) {
      expect(error).toBeInstanceOf(TokenizeError);
      expect(error).toMatchObject({ offset, line, column });
    }
  });

  test("an error shows its line, or the near part of a long one", () => {
    const lexer = tokenizer({ a: "a" }, { skip });
    expect(errorOf(() => lexer.tokenize("a\n\ta ?a\na")).message).toMatch(/:\n\ta \?a\n\t {2}\^$/);
    expect(errorOf(() => lexer.tokenize(`${"a".repeat(1e4)}?${"a".repeat(1e4)}`)).message).toMatch(
      /:\n…a{120}\?a{119}\n {121}\^$/,
    );
  });

  test("each kind of line end counts once, and a byte-order mark takes no column", () => {
    const tokens = tokenizer({ a: "a" }, { skip, positions: true }).tokenize("\ufeffa\n a\r\na\r\r  a");
    expect(tokens.map(({ start, line, column }) => [start, line, column])).toEqual([
      [1, 1, 1],
      [4, 2, 2],
      [7, 3, 1],
      [12, 5, 3],
    ]);
  });

  test("iterate reads no further than it is asked to", () => {
    const asked = [];
    const tokens = tokenizer({ digit: check(/\d/, (text) => asked.push(text)) }).iterate("12?");
    expect([tokens.next().value.value, ...asked]).toEqual(["1", "1"]);
    expect(tokens.next().value.value).toBe("2");
    expect(() => tokens.next()).toThrow(TokenizeError);
  });

  test("scan grows its arrays when tokens get denser", () => {
    const lexer = tokenizer({ a: /a+/, b: "b" }, { skip });
    const text = `${"aaaaaaaaaaaaaaaaaaaaaaaa ".repeat(600)}${"b".repeat(9000)}`;
    const { count, types, starts, ends } = lexer.scan(text);
    expect([count, types.length, starts.length, ends.length]).toEqual([9600, 9600, 9600, 9600]);
    expect(scanned(lexer, text)).toEqual(lexer.tokenize(text));
  });

  test("a predicate may use its own tokenizer", () => {
    const quoted = check(/<[^>]*>/, (text) => lexer.tokenize(text.slice(1, -1)).length === 2);
    const lexer = tokenizer({ quoted, other: /./ });
    expect(brief(lexer.tokenize("x<ab><a>"))).toBe("other:x quoted:<ab> other:< other:a other:>");
  });

  test("each rule's value makes its own tokens' values, whatever reads them", () => {
    const inner = { number: { match: /\d+/, value: (text) => -text, pop: true } };
    const rules = { number: { match: /\d+/, value: parseInt }, open: { match: "-", push: "inner" } };
    const lexer = tokenizer(
      { ...rules, rest: { fallback: true, value: (text) => [text] } },
      { modes: { inner } },
    );
    const text = "10-2ab10";
    const tokens = lexer.tokenize(text);
    expect(tokens.map(({ value }) => value)).toEqual([10, "-", -2, ["ab"], 10]);
    for (const others of [
      [...lexer.iterate(text)],
      drained(lexer.cursor(text)),
      streamed(lexer, [...text]),
    ]) {
      expect(others).toStrictEqual(tokens);
    }
    expect(brief(scanned(lexer, text))).toBe("number:10 open:- number:2 rest:ab number:10");
  });

  test("text must be a string", () => {
    const lexer = tokenizer({ a: "a" });
    expect(() => lexer.tokenize(undefined)).toThrow("must be a string, not undefined");
    expect(() => lexer.tokenize(Buffer.from("a"))).toThrow("not bytes: decode them first");
  });
});

test.each([
  [{ a: "" }, {}, 'The rule "a" can match nothing but the empty string'],
  [{ a: /^\b(?=a)/ }, {}, 'The rule "a" can match nothing but the empty string'],
  [/a||b/, {}, "The branch 1 can match nothing but the empty string"],
  [{ a: 1 }, {}, 'The rule "a" must be a pattern, a string or an array of those'],
  [{ a: { match: "a", lineBreaks: true } }, {}, '"lineBreaks"'],
  [{ a: { match: "a", push: "b" } }, {}, 'The rule "a" enters the unknown mode "b"'],
  [{ a: { match: "a", push: "main", pop: true } }, {}, "may have only one of"],
  [{ a: "a" }, { modes: { b: {} } }, 'There are no rules in the mode "b"'],
  [{ a: "a" }, { modes: { main: { a: "a" } } }, 'The mode "main" is the first argument'],
  [{ a: "a" }, { position: true }, 'Unknown tokenizer option "position"'],
  [{ a: "a" }, { onError: "skip" }, '"onError" must be'],
  [{ a: "a" }, { order: "last" }, '"order" must be'],
  [{ a: "a" }, { native: true }, '"native" must be'],
  [{ a: { match: "a", value: 1 } }, {}, '"value" of the rule "a" must be a function'],
  [{ a: { match: "a", ignoreCase: "i" } }, {}, '"ignoreCase" of the rule "a" must be true or false'],
  [{ a: { match: "a", fallback: true } }, {}, 'only one of "match" and "fallback"'],
  [{ a: fallback, b: fallback }, {}, 'The rule "b" is a second fallback, after the rule "a"'],
  [{ a: "a" }, { types: ["A"] }, "names the branches of one pattern, not an object of rules"],
  [/a|b/, { types: ["A"] }, "has 2 top-level branches"],
  ["a|b", {}, "must be an object of named rules, or one pattern"],
])("%o with %o is refused", (rules, options, message) => {
  const error = errorOf(() => tokenize(rules, "a", options));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(message);
});

test("rules that change between calls are read again", () => {
  const rules = { a: ["a"] };
  expect(brief(tokenize(rules, "a"))).toBe("a:a");
  rules.a.push("ab");
  expect(brief(tokenize(rules, "ab"))).toBe("a:ab");
  const withCheck = (answer) => tokenize({ yes: check(/a/, () => answer), no: "a" }, "a");
  expect([true, false].map((answer) => brief(withCheck(answer)))).toEqual(["yes:a", "no:a"]);
  const withValue = (value) => tokenize({ a: { match: "a", value: () => value } }, "a", { native: "never" });
  expect([1, 2].map((value) => brief(withValue(value)))).toEqual(["a:1", "a:2"]);
});

test.each([
  [{ name: /[a-z]+/, key: ["if", "else"], digits: /\d+/, word: /\w+/ }, []],
  [{ call: /\w+(?=\s*\()/, name: /\w+/ }, []],
  [{ a: /a+/, b: /aa*/ }, ['The rule "b" can never win: it is hidden by the rule "a"']],
  [
    { ab: /[ab]/, a: "a", b: "b" },
    ['The rule "ab" can never win: it is hidden by the rule "a" and the rule "b"'],
  ],
  [{ name: /[a-z]+/, key: /if\b/ }, ['The rule "key" can never win: it is hidden by the rule "name"']],
  [{ name: /\w+/, call: /\w+(?=\s*\()/ }, ['The rule "call" can never win: it is hidden by the rule "name"']],
  [{ short: /a(?=b)/, long: "ab" }, ['The rule "short" can never win: it is hidden by the rule "long"']],
  [{ lazy: /a*?/, b: "b" }, ['The rule "lazy" can never win: it never matches any text']],
  [/a|b|a/, ["The branch 2 can never win: it is hidden by the branch 0"]],
])("the warnings for %o", (rules, messages) => {
  expect(lexerWarnings(readLexer(rules)).map(({ message }) => message)).toEqual(messages);
});

test.each([
  [{ hash: "#", text: /.+/, rest: fallback }, []],
  [{ call: /\w+(?=\s*\()/, name: /\w+/, op: ["<", "<="] }, []],
  [{ a: "a", some: [/ab/, /b/], empty: /c*/, d: "d" }, []],
  [{ name: /[a-z]+/, key: ["if"] }, ['The rule "key" can never win: it is hidden by the rule "name"']],
  [
    { a: "a", b: "b", some: [/ab/, /b+/] },
    ['The rule "some" can never win: it is hidden by the rule "a" and the rule "b"'],
  ],
  [{ long: "ab", short: /a(?=b)/ }, ['The rule "short" can never win: it is hidden by the rule "long"']],
])('the warnings for %o in the order "first"', (rules, messages) => {
  expect(lexerWarnings(readLexer(rules, first)).map(({ message }) => message)).toEqual(messages);
});

test("a scanner is generated unless it would pass the budget, or the DFA explodes", () => {
  const rules = { name: /[a-z]+/, key: ["if", "else"] };
  expect(generate(rules).strategy).toBe("scanner");
  expect(generate(rules, {}, 100).strategy).toBe("lazy-dfa");
  const exploding = generate({ a: /[ab]*a[ab]{20}/ });
  expect(exploding.strategy).toBe("lazy-dfa");
  expect(exploding.declarations.length).toBeLessThan(2000);
});
