import { deepStrictEqual } from "node:assert";
import { lexerWarnings } from "@regex-aot/automata";
import { readLexer, TokenizeError } from "@regex-aot/engine";
import fc from "fast-check";
import { test } from "vitest";
import { scaled } from "../support/runs.js";
import { drained, ENGINES, hesitantly, scanned, streamed } from "./engines.js";
import { referenceTokenizer } from "./reference.js";

const RUNS = { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? scaled(300)) };

const joined = (part, maxLength, glue = "") =>
  fc.array(part, { minLength: 1, maxLength, size: "max" }).map((parts) => parts.join(glue));
const weighted = (...entries) => fc.oneof(...entries.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const atom = fc.constantFrom(
  ..."a a b b [ab] \\w [^a] . \\s \\n \\r é (?:ab) (?:a|ab) (?:b|) (?:😀)".split(" "),
);
const quantified = fc
  .tuple(atom, fc.constantFrom("", "", "", "+", "+", "*", "?", "+?", "*?"))
  .map((parts) => parts.join(""));
const assertion = fc.constantFrom(
  ..."^ $ \\b \\B (?=a) (?!b) (?<=a) (?<!\\w) (?=ab) (?!a*b) (?=.*$) (?<=ab) (?<!b\\s*) (\\w)\\1 (?=\\s*b) (?!ab|é\\b)".split(
    " ",
  ),
);
const branch = weighted(
  [4, joined(quantified, 2)],
  [1, joined(fc.oneof(quantified, assertion), 3).map((start) => `${start}[^b]`)],
  [1, fc.tuple(joined(quantified, 2), assertion).map((parts) => parts.join(""))],
);
const pattern = fc
  .tuple(
    weighted([3, branch], [1, joined(branch, 2, "|")]),
    fc.constantFrom("", "", "", "i", "u", "m", "s", "iu"),
  )
  .map(([source, flags]) => new RegExp(source, flags));
const literal = joined(fc.constantFrom("a", "a", "b", " ", "\n", "😀"), 3);
const match = weighted(
  [5, pattern],
  [2, literal],
  [1, fc.array(fc.oneof(pattern, literal), { minLength: 1, maxLength: 3 })],
);

const ruleSet = (...moves) =>
  fc
    .array(
      weighted(
        [2, match],
        [
          1,
          fc
            .tuple(match, fc.boolean(), fc.constantFrom(...moves))
            .map(([given, skip, move]) => ({ match: given, skip, ...move })),
        ],
      ),
      { minLength: 1, maxLength: 5 },
    )
    .chain((rules) =>
      weighted(
        [3, fc.constant(rules)],
        [1, fc.constantFrom(...moves).map((move) => [{ fallback: true, ...move }, ...rules])],
      ),
    )
    .map((rules) => Object.fromEntries(rules.map((rule, index) => [`r${index}`, rule])));
const sometimes = (arbitrary) => weighted([3, fc.constant(undefined)], [1, arbitrary]);
const modal = ruleSet(
  {},
  { push: "inner" },
  { push: "main" },
  { pop: true },
  { next: "inner" },
  { next: "main" },
);
const order = fc.constantFrom("longest", "first");
const lexers = fc
  .tuple(
    fc.oneof(fc.tuple(ruleSet({})), fc.tuple(modal, fc.record({ inner: modal }))),
    fc.record({
      skip: sometimes(match),
      separator: sometimes(match),
      positions: fc.boolean(),
      order,
      onError: fc.constantFrom("token", "token", "throw"),
    }),
  )
  .map(([[rules, modes], options]) => [rules, { ...options, modes }]);

const piece = weighted(
  [12, fc.constantFrom("a", "a", "b", "b", "ab", "A", "c", " ", "\n", "\r", "\r\n", "é", "😀", "!")],
  // Long runs make searches overshoot, and streams drop text.
  [1, fc.constantFrom("a".repeat(20), "ab".repeat(12), " ".repeat(130))],
);
const texts = fc.array(fc.tuple(joined(piece, 14), fc.array(fc.nat(5), { minLength: 1, maxLength: 6 })), {
  minLength: 8,
  maxLength: 8,
});

const cut = (text, sizes) => {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length) {
    chunks.push(text.slice(at, at + [...sizes, 1][chunks.length % (sizes.length + 1)] ** 2));
  }
  return chunks;
};

const outcome = (run) => {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof TokenizeError)) throw error;
    return { offset: error.offset, line: error.line, column: error.column };
  }
};

test("every engine and method agrees with sticky host RegExps, however the text is cut", () => {
  const agrees = ([rules, options], cases) => {
    const reference = referenceTokenizer(rules, options);
    const made = ENGINES.map(([name, tokenizer]) => [name, tokenizer(rules, options)]);
    for (const [text, sizes] of cases) {
      const expected = reference(text);
      const offsets = expected.map?.(({ line: _line, column: _column, ...token }) => token) ?? expected;
      for (const [engine, lexer] of made) {
        const check = (method, run, wanted = expected) =>
          deepStrictEqual(
            { engine, method, text, result: outcome(run) },
            { engine, method, text, result: wanted },
          );
        check("tokenize", () => lexer.tokenize(text));
        check("iterate", () => [...lexer.iterate(text)]);
        check("cursor", () => drained(lexer.cursor(text)));
        check("cursor that goes back", () => hesitantly(lexer.cursor(text)));
        check("scan", () => scanned(lexer, text), offsets);
        check("stream", () => streamed(lexer, cut(text, sizes)));
        check("stream of code units", () => streamed(lexer, text.split("")));
      }
    }
  };
  fc.assert(fc.property(lexers, texts, agrees), RUNS);
});

test("a cursor does after any calls what a new one does from the same state", () => {
  const call = fc.tuple(
    fc.constantFrom("next", "next", "next", "peek", "peek", "push", "pop", "restore"),
    fc.constantFrom(undefined, undefined, "main", "inner"),
    fc.nat(),
  );
  const agrees = ([rules, options], cases, calls) => {
    const [plain, scanning] = ENGINES.slice(0, 2).map(([, tokenizer]) => tokenizer(rules, options));
    const text = cases.map(([part]) => part).join("");
    const cursor = scanning.cursor(text);
    const states = [cursor.save()];
    for (const [method, mode, number] of calls) {
      const name = method === "push" || mode ? (options.modes && mode) || "main" : undefined;
      const given = method === "restore" ? states[number % states.length] : name;
      const fresh = plain.cursor(text);
      fresh.restore(states.at(-1));
      const [actual, expected] = [cursor, fresh].map((each) => [
        outcome(() => each[method](given)),
        each.save(),
      ]);
      deepStrictEqual(actual, expected);
      states.push(actual[1]);
    }
  };
  const calls = fc.array(call, { minLength: 60, maxLength: 60 });
  fc.assert(fc.property(lexers, texts, calls, agrees), { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 2) });
});

test("a rule that the build warns of never gives a token", () => {
  const staysHidden = (rules, order, cases) => {
    const hidden = lexerWarnings(readLexer(rules, { order })).map(({ rule }) => rule);
    const reference = referenceTokenizer(rules, { onError: "token", order });
    const tokens = cases.flatMap(([text]) => reference(text));
    deepStrictEqual(
      tokens.filter(({ type }) => hidden.includes(type)),
      [],
    );
  };
  fc.assert(fc.property(ruleSet({}), order, texts, staysHidden), RUNS);
});
