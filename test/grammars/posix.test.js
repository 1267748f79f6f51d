import { check, regex, search } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../support/near-matches.js";
import { longestWays, posixMatch } from "./support/posix-reference.js";
import { pick, randomPattern, randomText, sourceOf } from "./support/random-pattern.js";
import { spansOf, WAYS, withPatterns } from "./support/ways.js";

/** The syntax or the options, the pattern, the text, and the match with its groups. */
const EXAMPLES = [
  ["extended", "a|ab|abc", "xabcd", ["abc"]],
  ["extended", "(a|ab)(c|bcd)(d*)", "abcd", ["abcd", "ab", "c", "d"]],
  ["extended", "(a*)*", "b", ["", ""]],
  ["extended", "((a)|b)+", "ab", ["ab", "b", undefined]],
  ["extended", "a+?b", "b", ["b"]],
  ["extended", "a{2}{3}", "aaaaaaa", ["aaaaaa"]],
  ["extended", "a{,2}", "aaa", ["aa"]],
  ["extended", "[]a]+", "x]a", ["]a"]],
  ["extended", "[^]a]+", "]ab\n", ["b\n"]],
  ["extended", "[a\\]+", "a\\]", ["a\\"]],
  ["extended", "[a-]+", "b-a", ["-a"]],
  ["extended", "[%--]+", "a+,-", ["+,-"]],
  ["extended", "[[.hyphen.][.].]]+", "a-]", ["-]"]],
  ["extended", "[[.a.]-[.c.]]+", "xabcd", ["abc"]],
  ["extended", "a.b", "a\nb", ["a\nb"]],
  ["extended", "a\0b|\0", "a\0b", ["a\0b"]],
  ["extended", "\\<a+\\>", "baa aab a", ["a"]],
  ["extended", "a}]", "a}]", ["a}]"]],
  ["basic", "a+?|(b){1}", "a+?|(b){1}", ["a+?|(b){1}"]],
  ["basic", "\\(ab\\)\\{2\\}", "ababab", ["abab", "ab"]],
  ["basic", "*a\\(*b\\)", "*a*b", ["*a*b", "*b"]],
  ["basic", "^*", "*", ["*"]],
  ["basic", "a^b$c", "a^b$c", ["a^b$c"]],
  ["basic", "\\(^a\\)\\(b$\\)", "ab", ["ab", "a", "b"]],
  ["basic", "\\(a\\)\\10", "aa0", ["aa0", "a"]],
  ["basic", "\\(a\\)*b\\1", "b", null],
  ["basic", "\\(a*\\)*x\\1", "ax", ["ax", ""]],
  ["basic", "a\nb", "a\nb", ["a\nb"]],
  ["grep", "a$\n^ab*", "abb", ["abb"]],
  ["egrep", "a+\n(ab)+", "abab", ["abab", "ab"]],
  ["awk", '\\101\\t\\"\\/[\\n\\]]+\\b', 'A\t"/\n]\b', ['A\t"/\n]\b']],
  ["awk", "a\\.\\\\", "ab\\a.\\", ["a.\\"]],
  [{ syntax: "extended", flags: "m" }, "^b.*[^x]*$", "a\nb\rc\nd", ["b\rc"]],
  [{ syntax: "extended", flags: "m" }, "^b|a$", "a\rb", null],
  [{ syntax: "extended", flags: "i" }, "(a|AB)(b?)", "Ab", ["Ab", "Ab", ""]],
  [{ syntax: "basic", flags: "i" }, "\\(a\\|é\\)*\\1", "aéÉ", ["aéÉ", "é"]],
  [{ syntax: "extended", flags: "u" }, "(.|..)(.?)", "😀😁", ["😀😁", "😀😁", ""]],
  [{ syntax: "extended", flags: "v" }, "[😀-😂&&(]+", "a😁&(", ["😁&("]],
  [{ syntax: "extended", flags: "y" }, "a|ab", "xab", null],
  [{ syntax: "extended", verbose: true }, "a | a b + # or [\n [ ]", "abb ", ["abb "]],
  [{ syntax: "extended", noCaptures: true }, "(a|ab)(c)?", "abc", ["abc"]],
];

const canBeEmpty = (node) =>
  node.kind === "backref" ||
  (node.kind === "repeat" && !node.min) ||
  (node.body ? canBeEmpty(node.body) : !!node.items?.[node.kind === "choice" ? "some" : "every"](canBeEmpty));

const repeatsEmpty = (node) =>
  (node.kind === "repeat" && canBeEmpty(node.body)) ||
  (node.items ?? [node.body]).some((child) => child && repeatsEmpty(child));

describe.each(WAYS)("POSIX patterns $name", (way) => {
  test("match as each grammar says", () => {
    const cases = EXAMPLES.map(([options, source, text, expected]) => ({
      options: typeof options === "string" ? { syntax: options } : options,
      source,
      text,
      expected,
    }));
    for (const { re, source, text, expected } of withPatterns(way, cases)) {
      const match = re.exec(text);
      expect.soft(match && [...match], source).toEqual(expected);
    }
  });

  test("agree with a plain reference, on every match of a text", () => {
    const random = seededRandom(1);
    // Fewer cases would not bear out the shares below.
    const cases = Array.from({ length: Math.max(750 * way.share, 150) }, () => {
      const basic = !random(4);
      const pattern = randomPattern(random, basic ? [] : ["anchor"]);
      const option = pick(random, ["whole", "notEmpty", "notBol", "notEol", "", "", "", ""]);
      const options = { syntax: basic ? "basic" : "extended", flags: pick(random, ["", "", "m", "u"]) };
      if (option) options[option] = true;
      return { pattern, source: sourceOf(pattern.tree, basic), options };
    });
    let longest = 0;
    for (const { re, pattern, source, options } of withPatterns(way, cases)) {
      longest += re.source.includes("(*LONGEST)");
      for (let round = 0; round < 6; round++) {
        const text = randomText(random, 7);
        const label = JSON.stringify({ source, options, text });
        expect(re.test(text), label).toBe(!!posixMatch(pattern, text, options));
        for (let match = search(re, text), from = 0; ; match = match.next()) {
          expect(spansOf(match), label).toEqual(posixMatch(pattern, text, options, from));
          if (!match) break;
          from = match.index + (match[0].length || 1);
        }
      }
    }
    // Both the patterns that need POSIX's rules and those that run as JavaScript are well covered.
    expect(longest / cases.length).toBeGreaterThan(0.25);
    expect(longest / cases.length).toBeLessThan(0.75);
  });

  test("find the longest match with backreferences", () => {
    const random = seededRandom(2);
    const cases = [];
    while (cases.length < 600 * way.share) {
      const pattern = randomPattern(random, ["backref"]);
      const source = sourceOf(pattern.tree, true);
      if (/\\\d/.test(source) && !repeatsEmpty(pattern.tree))
        cases.push({ pattern, source, options: { syntax: "basic" } });
    }
    for (const { re, pattern, source } of withPatterns(way, cases)) {
      for (let round = 0; round < 8; round++) {
        const text = randomText(random, 6);
        const ways = longestWays(pattern, text);
        expect(ways.length ? ways : [null], JSON.stringify({ source, text })).toContainEqual(
          spansOf(search(re, text)),
        );
      }
    }
  });

  test("resolve groups in a long match, and across surrogate pairs", () => {
    const [re] = way.make([["(x|xa)((a|ab|😀)*)(b?c)", { syntax: "extended", flags: "u" }]]);
    for (const middle of ["ab".repeat(40_000), "ab😀ab", "ab"]) {
      const end = middle.length + 2;
      expect(
        spansOf(search(re, `xa${middle}c`))
          .slice(1)
          .flat(),
      ).toEqual([0, 2, 2, end, end - 2, end, end, end + 1]);
    }
  });
});

describe("the source of a POSIX pattern", () => {
  test.each([
    ["basic", "\\(ab\\)*c\\{2,\\}+", "(ab)*c{2,}\\+"],
    ["basic", "\\([a-z]*\\) \\1", "([a-z]*) (?:\\1)"],
    ["extended", "[[:digit:]]+(px|pt)?", "[0-9]+(px|pt)?"],
    ["extended", "^([^:]*):([^x]*):(.+)$", "^([^:]*):([^x]*):([\\s\\S]+)$"],
    ["egrep", "cat\ncar", "cat|car"],
  ])("is JavaScript where the rules cannot differ: %s %j", (syntax, source, expected) => {
    expect(regex(source, { syntax }).source).toBe(expected);
  });

  test("is JavaScript where only the whole text counts and nothing is captured", () => {
    expect(new RegExp(regex("Get|GetValue", { syntax: "extended", whole: true })).test("GetValue")).toBe(
      true,
    );
  });

  test("is otherwise refused by the host, and kept by a copy of ours", () => {
    const re = regex("a|ab", { syntax: "extended" });
    expect(() => new RegExp(re)).toThrow(SyntaxError);
    expect(regex(re, "g").exec("ab")[0]).toBe("ab");
  });
});

describe("a POSIX template", () => {
  const extended = regex({ syntax: "extended" });

  test("takes text and patterns", () => {
    expect(extended`(${"a."}|${/a\.\d/})+*[${"]-"}]`.exec("a.a.1-").slice()).toEqual(["a.a.1-", "a.1"]);
    expect(regex({ syntax: "basic" })`${"ab"}\{2\}*`.exec("ababa")[0]).toBe("abab");
  });

  test.each([/b+?/, /(?=bc)/, check(/b/, () => true)])(
    "refuses %s where its rules would have to cover it",
    (piece) => {
      expect(() => extended`(a|ab)${piece}`).toThrow(/cannot follow POSIX's rules/);
    },
  );
});
