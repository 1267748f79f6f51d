import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { generate, loadGenerated } from "../support/generated.js";
import { everyWay } from "../support/ways.js";

test.each([
  ["needle", "literal"],
  ["^(\\d+)-(\\d+)-(\\d+)$", "one-pass"],
  ["\\b\\w+\\b(?=\\s*\\()", "one-pass"],
  ["\\p{L}{1,200}", "one-pass"],
  ["(?:a{100}){100}x*", "one-pass"],
  ["^([\\w.]+)@([\\w.]+\\.[a-z]+)$", "backtrack"],
  ["^(a+)+$", "backtrack"],
  ["[ab]*a[ab]{20}", "backtrack"],
  ["(['\"]).*?\\1", "backtrack"],
  [".*[^A-Z]|[A-Z]", "dfa"],
  ["(?:a?b??|c){1,40}(?:a|b)*a[ab]{12}", "lazy-dfa"],
  ["^(.)\\1+$", "one-pass"],
  ["([a-z])-*\\1", "one-pass"],
  ["^(?:\\1b|(a))+$", "general"],
])("/%s/ is compiled to %s", (source, strategy) => {
  const generated = generate(parsePattern(source, "u"));
  expect(generated.strategy).toBe(strategy);
  expect(generated.declarations.length).toBeLessThan(8000);
});

test("a lowered budget gives smaller code with the same results", () => {
  const pattern = parsePattern("(?:a|ab|b)+a[ab]{5}d", "");
  const [ample, tight] = [undefined, 10].map((budget) => loadGenerated(pattern, { budget }));
  expect([ample.strategy, tight.strategy]).toEqual(["dfa", "general"]);
  expect(tight.declarations.length).toBeLessThan(ample.declarations.length);
  expect(tight.object().exec("xabbabbbabd")).toEqual(ample.object().exec("xabbabbbabd"));
});

// Where automata tend to differ from JavaScript, and what the property test has found.
test.each([
  [/(?:|a)*/g, "aa"],
  [/(?:(a)|b)*/g, "ab"],
  [/(a?)+b|(?:(a)|b|)+c/g, "aab abc"],
  [/a{2,7}b/g, "ab aab aaaaaaab aaaaaaaab aaaaaaaaaaaab"],
  [/(?:a{1,2}){5}/g, "aaaaa"],
  [/(?:(a)|(b)){1,3}b/g, "abab"],
  [/^(?:.*|a*?(?:[^a]a|c[\s\S]))/gms, "a\nſ___Aa"],
  [/(?<=(\d+)(\d+))$/g, "1053"],
  [/<[^>]+>|$/g, "<<a><> <"],
  [/aa[ab]*?bc/g, "aaabab aaaabc aabbc"],
  [/a[^c]{2,}b/gu, "aa😀c aaa😀b ab"],
  [/^\s+|\s+$/g, " \t a  b \n"],
  [/^a|b?c$|^c/g, "cabcbc"],
  [/(^-+|-*$)/g, "a--b--"],
  [/(a*)b(\1)?(\1*)c?/g, "bc aabaaaaac aba"],
  [/(.?)\1+?\1{0,2}$|(.)(?:\2|x)*/g, "aaxb cccc"],
  [/(["'])(?:\\.|(?!\1).)*\1/g, `"a'\\"" 'b" '"`],
  [/\b(\w+)\s*\1+\b|$/g, "ab ab a  ab aaa"],
  [/(\w+?)\s*\1(?<=\1\1)/g, "ab ab abab aa"],
  [/([^a])a*\1/gu, "\ud83da😀 😀a😀 \ud83d\ud83d"],
  [/(?<__proto__>a)(?<constructor>b)?/dg, "ab a"],
])("%s on %j gives the host's results in every way", (host, text) => {
  const shown = (re) =>
    [...text.matchAll(re)].map((match) => [[...match], match.index, Object.entries(match.groups ?? {})]);
  for (const [way, re] of everyWay(host.source, host.flags)) expect(shown(re), way).toEqual(shown(host));
});

test.each([
  ["(\\w+)@(\\w+\\.)+[a-z]*", "\\w@\\w+\\."],
  ["-?\\d{2,}(?:\\.\\d+)?", "\\d{2}"],
  ["(?:a|b*)cd+|x*y", "cd|y"],
])("/%s/, only tested, is compiled as /%s/", (source, core) => {
  const codeOf = (text) =>
    generate(parsePattern(text, ""), { entries: ["test"] })
      .declarations.split("\n")
      .slice(1);
  expect(codeOf(source)).toEqual(codeOf(core));
});
