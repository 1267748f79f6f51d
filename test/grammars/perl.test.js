import { RegexLimitError, regex, replace, search } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { PERL_MATCHES, PERL_REFUSALS } from "./support/perl-cases.js";
import { WAYS, withPatterns } from "./support/ways.js";

/** The pattern, a text, its match, and any other options. */
const EXAMPLES = [
  ["[[:alpha:]_][[:alnum:]]*", "1 _a1-", "_a1"],
  ["[^[:space:][:digit:]]+", "1 ab\n", "ab"],
  ["[[:^digit:]]+", "1ab2", "ab"],
  ["[[:digit:]-z]+", "y1-z", "1-z"],
  ["[!-[:digit:]]+", "#!-1", "!-1"],
  ["[a[.hyphen.]z]+", "ba-z", "a-z"],
  ["[[.a.]-[.c.]]+", "-abcd", "abc"],
  ["[[.NUL.][.tab.][.right-square-bracket.]]+", "a\0\t]", "\0\t]"],
  ["[[=a=]]+", "baAàÁäb", "aAàÁä"],
  ["[[=a=]]+", "baàäb", "aà", { locale: "sv" }],
  ["[a-c]+", "-aAáBcC", "aAáBc", { locale: "en" }],
  ["[a-c]+", "-aAáBcC", "aAáBc", { locale: "en", syntax: "js" }],
  ["[a-c]+", "-aAáBcC", "aAáBc", { locale: "en", syntax: "extended" }],
  ["[\\x61-\\u0063]+", "-aBd", "aB", { locale: "en" }],
  ["[z-ö]+", "azåäö", "zåäö", { locale: "sv" }],
  ["[0-9]", "a-5", "5", { locale: "de" }],
  ["[a-c]+", "Aab", "ab"],
  ["\\<\\w", "-ab", "a"],
  ["\\w\\>", "ab-", "b"],
  ["-\\<-", "--", null],
  ["\\m\\w+\\M", "-ab mM", "ab"],
  ["a\\mb|a\\Mb", "ab amb aMb", null],
  ["\\u0061\\ud83d\\ude00\\u{62}", "a😀b", "a😀b", { flags: "u" }],
  ["a[^]", "a\n", "a\n"],
  ["a[]", "a]", null],
  ["a$", "a\n", null],
  ["^.", "a\nb", "b", { flags: "m", notBol: true }],
  ["b$", "b", null, { flags: "m", notEol: true }],
  ["a (?-x) #", "a #", "a #", { verbose: true }],
  ["[\\p{Greek}&&\\p{Lu}]", "aAαΩ", "Ω", { flags: "v" }],
  ["[^[a-c\\h]\\q{d}]", "a de", "e", { flags: "v" }],
  ["\\A.", "a\nb", "a", { flags: "m" }],
  ["\\Ab", "a\nb", null, { flags: "m" }],
  [".\\z", "a\nb", "b", { flags: "m" }],
  [".\\z", "a\n", null],
  [".\\Z", "a\nb\n", "b"],
  [".\\Z", "a\n\n", null],
  ["\\a\\e[\\a\\e]+", "ae\x07\x1b\x1b\x07", "\x07\x1b\x1b\x07"],
  ["\\N+", "\na\rb\n", "a\rb", { flags: "s" }],
  ["\\N{2}", "\nabc", "ab"],
  ["\\x{41}\\x{263a}\\o{101}\\x41", "A☺AA", "A☺AA"],
  ["\\x{1F600}+", "😀😀", "😀😀"],
  ["[\\x{1F600}-\\x{1F602}]", "a😁", "😁", { flags: "u" }],
  ["\\Qa.*(\\E+", "ab a.*((", "a.*(("],
  ["\\Q[\\", "[\\", "[\\"],
  ["[\\Qa-c]\\E]+", "ba-]c", "a-]c"],
  ["(a)\\1\\Q0\\E", "aa0", "aa0"],
  ["a\\Q\\E+\\E", "aa", "aa"],
  ["\\Qa #\\E b # \\Q", "a #b", "a #b", { verbose: true }],
  ["\\\\A\\\\Q.", "\\A\\Qx", "\\A\\Qx"],
  ["(?i)[[:lower:]]+", "1aB", "aB"],
  ["(?i)[[:^lower:]]+", "aB1", "1"],
  ["(?i:[[:^upper:]])", "aB1", "1"],
  ["(?i:x)?[[:^upper:]]", "Ba", "a"],
  ["(?-i:([[:lower:]]))", "Ba", "a", { flags: "i" }],
  ["[[:^lower:]]+", "kS1", "1", { flags: "iu" }],
  ["[[[:alpha:]]--[aeiou]]+", "abce", "bc", { flags: "v" }],
  ["(?<x>a++)(?>b|bc)(?<=b)\\k<x>", "aabaa", "aabaa"],
  ["(?<R>a|b)\\g<R>\\g'R'\\g<1>\\g<-1>\\g'+1'(c)", "abbabcc", "abbabcc"],
  ["[[:alpha:]]", "b :]", ":]", { syntax: "js" }],
];

const CLASSES = {
  alnum: /[0-9A-Za-z]/,
  alpha: /[A-Za-z]/,
  blank: /[ \t]/,
  cntrl: /[^ -~\x80-\uffff]/,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /(?![0-9A-Za-z])[!-~]/,
  space: /[ \t\n\v\f\r]/,
  upper: /[A-Z]/,
  xdigit: /[0-9A-Fa-f]/,
  d: /\d/,
  s: /[ \t\n\v\f\r]/,
  w: /\w/,
};

const LATIN_1 = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));

describe.each(WAYS)("Perl's additions $name", (way) => {
  test("match as they do in Perl and Boost", () => {
    const cases = EXAMPLES.map(([source, text, expected, options]) => ({
      options: { syntax: "perl", ...options },
      source,
      text,
      expected,
    }));
    for (const { re, source, text, expected } of withPatterns(way, cases)) {
      expect.soft(re.exec(text)?.[0] ?? null, source).toBe(expected);
    }
  });

  test("give Perl's groups", () => {
    const cases = PERL_MATCHES.map(([source, text, expected, flags]) => ({
      options: { syntax: "perl", flags },
      source,
      text,
      expected,
    }));
    for (const { re, source, text, expected } of withPatterns(way, cases)) {
      for (const each of [re, regex(re)])
        expect.soft(each.exec(text)?.slice() ?? null, source).toEqual(expected);
    }
  });

  test.each(["auto", "never"])(
    "give a shared name to the first group that is set, with native %s",
    (native) => {
      const [re] = way.make([["(?J)(?<n>a)?(?<n>b)", { syntax: "perl", flags: "dg", native }]]);
      expect([..."ab b".matchAll(re)].map(({ groups, indices }) => [groups.n, indices.groups.n])).toEqual([
        ["a", [0, 1]],
        ["b", [3, 4]],
      ]);
      expect("ab b".replace(re, "[$<n>]")).toBe("[a] [b]");
      expect(replace(re, "ab b", "[$<n>]")).toBe("[a] [b]");
      expect(search(re, "ab").span("n")).toEqual([0, 1]);
    },
  );

  test.each(["perl", "basic", "extended", "awk", "wildcard"])("%s has every class, in any case", (syntax) => {
    const cases = Object.entries(CLASSES).flatMap(([name, host]) => [
      { source: `[[:${name}:]]`, options: { syntax }, host },
      { source: `[^[:${name.toUpperCase()}:]]`, options: { syntax }, host, negated: true },
      {
        source: `[[:${name[0].toUpperCase()}${name.slice(1)}:]]`,
        options: { syntax, flags: "i" },
        host: name === "lower" || name === "upper" ? CLASSES.alpha : host,
      },
    ]);
    for (const { re, source, host, negated = false } of withPatterns(way, cases)) {
      expect
        .soft(
          LATIN_1.filter((char) => re.test(char) === (host.test(char) === negated)),
          source,
        )
        .toEqual([]);
    }
  });
});

test.each(PERL_REFUSALS)("%s is refused by name", (source, name) => {
  expect(() => regex(source, { syntax: "perl" })).toThrow(name);
});

test("a template's pieces keep their meaning among Perl's constructs", () => {
  const perl = regex({ syntax: "perl" });
  expect(perl`[]${"a"}-${"c"}\pN]+`.exec("-]b٣")[0]).toBe("]b٣");
  expect(perl`(?x) ${"a b"} (?#${/(c)/}) (?i) ${"d"}+`.exec("a bDd").slice()).toEqual(["a bDd"]);
  expect(perl`${/(a)?b\1/}(?<n>c)?\k<n>`.exec("b bcc")[0]).toBe("bcc");
  expect(perl`${/(a)/}(b)\1\2`.test("abab")).toBe(true);
  expect(() => perl`(a)${/(b)/}\g{-1}`).toThrow("relative backreference");
});

test("a call repeats the pieces of its group, unless that would change the groups", () => {
  const perl = regex({ syntax: "perl" });
  expect(perl`(?&n)(?<n>${"a."}${/b+/i})`.exec("a.Ba.bb").slice()).toEqual(["a.Ba.bb", "a.bb"]);
  expect(perl`${/(a)/}(?<n>b)(?&n)`.exec("abb").slice()).toEqual(["abb", "a", "b"]);
  expect(() => perl`(?<n>${/(a)/})(?&n)`).toThrow("cannot stand in a called group");
  expect(() => perl`${/(a)/}(b)(?1)`).toThrow("call by number");
});

test("only Perl's grammar lets groups that may both be set share a name", () => {
  const shared = regex("(?<n>a)(?<n>b)", { syntax: "perl" });
  expect(regex`-${shared}`.exec("-ab").groups.n).toBe("a");
  expect(() => regex`${shared}\k<n>`).toThrow("Several groups of this name");
  expect(() => regex`${/(?<n>a)/}${/(?<n>b)/}`).toThrow("Duplicate group name");
  expect(() => regex(shared.source)).toThrow("Invalid group");
});

test.each(["a", "(?#)", "\\p{Word}", "a{99999}"])("calls of %s count towards the size limit", (body) => {
  const doublings = Array.from({ length: 40 }, (_, index) => `((?${index + 1})(?${index + 1}))`);
  const definitions = `(?(DEFINE)(${body})${doublings.join("")})`;
  expect(regex(`${definitions}b`, { syntax: "perl" }).test("b")).toBe(true);
  const tooMany = body === "a{99999}" ? "(?3)" : "(?41)";
  expect(() => regex(definitions + tooMany, { syntax: "perl" })).toThrow(RegexLimitError);
});

test("the host reads the source of a Perl pattern as we do", () => {
  for (const [source, text, expected, options] of EXAMPLES) {
    // Modifiers, leading flags and atomic groups are errors on Node 20.
    if (/\(\?[-i>]/.test(source)) continue;
    const host = new RegExp(regex(source, { syntax: "perl", ...options }));
    expect.soft(host.exec(text)?.[0] ?? null, source).toBe(expected);
  }
});
