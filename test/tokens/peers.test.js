import { deepStrictEqual } from "node:assert";
import { createToken, Lexer } from "chevrotain";
import fc from "fast-check";
import moo from "moo";
import { expect, test } from "vitest";
import { scaled } from "../support/runs.js";
import { ENGINES } from "./engines.js";

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? scaled(150)) };

const joined = (part, maxLength, glue = "") =>
  fc.array(part, { minLength: 1, maxLength, size: "max" }).map((parts) => parts.join(glue));

/** Both peers refuse a pattern that can be empty, and moo refuses groups and flags. */
const branch = fc
  .tuple(
    fc.constantFrom("a", "b", "#", "[ab]", "\\w", "[^a]", "\\s", "(?:a|ab)"),
    fc.constantFrom("", "", "+", "+?"),
    joined(
      fc.constantFrom("", "a", "b*", "#?", "[^\\n]*", "\\b", "(?!a)", "(?= *#)", "(?!ab)", "(?:ab)*?"),
      2,
    ),
  )
  .map((parts) => parts.join(""));
const pattern = joined(branch, 2, "|").map((source) => new RegExp(source));
const literal = joined(fc.constantFrom("a", "b", "#", " "), 3);
const texts = fc.array(joined(fc.constantFrom("a", "a", "b", "ab", "#", " ", "\n", "c"), 16), {
  minLength: 8,
});

/** No string twice: of two rules for one character, moo may take the later. */
const ruleSet = (match) =>
  fc
    .array(match, { minLength: 1, maxLength: 6 })
    .filter((matches) => new Set(matches.flat()).size === matches.flat().length)
    .map((matches) => Object.fromEntries(matches.map((given, index) => [`r${index}`, given])));

const agreeWith = (peer, rules, cases) => {
  for (const [engine, tokenizer] of ENGINES.slice(0, 2)) {
    const lexer = tokenizer(rules, { order: "first", onError: "token" });
    for (const text of cases) {
      const all = lexer.tokenize(text).map(({ type, start, value }) => [type, start, value]);
      // The three recover from a fault in three ways.
      const fault = all.findIndex(([type]) => type === "error");
      const tokens = fault < 0 ? all : all.slice(0, fault);
      deepStrictEqual({ engine, text, tokens }, { engine, text, tokens: peer(text) });
    }
  }
};

test('the order "first" gives the tokens of moo, with arrays and a fallback too', () => {
  const match = fc.oneof(
    pattern,
    literal,
    fc.array(fc.oneof(pattern, literal), { minLength: 1, maxLength: 3 }),
  );
  const agrees = (rules, hasFallback, cases) => {
    const entries = Object.entries(rules).map(([type, given]) => [
      type,
      { match: [given].flat(), lineBreaks: true },
    ]);
    const lexer = moo.compile({
      ...Object.fromEntries(entries),
      rest: hasFallback ? moo.fallback : moo.error,
    });
    const peer = (text) =>
      Array.from(lexer.reset(text), ({ type, offset, value }) => [type, offset, value]).filter(
        ([type]) => hasFallback || type !== "rest",
      );
    agreeWith(peer, hasFallback ? { ...rules, rest: { fallback: true } } : rules, cases);
  };
  fc.assert(fc.property(ruleSet(match), fc.boolean(), texts, agrees), RUNS);
});

test('the order "first" gives the tokens of Chevrotain', () => {
  const agrees = (rules, cases) => {
    const types = Object.entries(rules).map(([name, given]) => createToken({ name, pattern: given }));
    const options = {
      positionTracking: "onlyOffset",
      skipValidations: true,
      safeMode: true,
      recoveryEnabled: false,
    };
    const lexer = new Lexer(types, options);
    const peer = (text) =>
      lexer
        .tokenize(text)
        .tokens.map(({ tokenType, startOffset, image }) => [tokenType.name, startOffset, image]);
    agreeWith(peer, rules, cases);
  };
  fc.assert(fc.property(ruleSet(fc.oneof(pattern, literal)), texts, agrees), RUNS);
});

test("of two rules for one character moo takes the later, and we take the earlier, as Chevrotain does", () => {
  const rules = { one: "a", two: "a" };
  const types = Object.entries(rules).map(([name, given]) => createToken({ name, pattern: given }));
  expect(moo.compile(rules).reset("a").next().type).toBe("two");
  expect(new Lexer(types, { skipValidations: true }).tokenize("a").tokens[0].tokenType.name).toBe("one");
  expect(ENGINES[0][1](rules, { order: "first" }).tokenize("a")[0].type).toBe("one");
});
