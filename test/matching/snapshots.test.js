// One file for each shape of output, to be read in a review. After a change that you mean, run this file with `-u`.
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { generate } from "../support/generated.js";
import { generate as generateLexer } from "../tokens/engines.js";

const SHAPES = [
  ["literal", "literal", "<b>"],
  ["one-pass", "one-pass", "^(?<year>\\d{4})-(\\d+)$"],
  ["only-tested", "one-pass", "^[a-z][\\w-]*$", { entries: ["test"] }],
  ["pattern-object", "one-pass", "\\d+", { options: "y", entries: ["object"] }],
  ["host-first-call", "one-pass", "^[a-z][\\w-]*$", { entries: ["test"], native: "auto" }],
  ["host-first-object", "one-pass", "\\s+$", { entries: ["object"], native: "auto" }],
  ["compact", "general", "^(a+)+$", { entries: ["object"], native: "prefer" }],
  ["code-points", "one-pass", "^[😀-😏]+", { options: "u" }],
  ["prefilter", "one-pass", "([\\w.]+)@(\\w+)"],
  ["simd-prefilter", "one-pass", "\\d{3}[a-f]"],
  ["counted-prefilter", "one-pass", "<(?:h1|table)\\b"],
  ["shifts", "one-pass", "error|fail[es]|denied", { entries: ["test"] }],
  ["trim", "backtrack", "^ +| +$"],
  ["from-the-end", "one-pass", "\\s+$"],
  ["lookaround", "one-pass", "^.(?<!ab)(?=cd)"],
  ["switch", "one-pass", "^(?:ab|cd|ef|gh|ij|kl)"],
  ["backtrack-with-memo", "backtrack", "^(a+)+$"],
  ["backtrack-with-hand-over", "backtrack", "(['\"]).*?\\1"],
  ["dfa", "dfa", ".*[^A-Z]|[A-Z]"],
  ["lazy-dfa", "lazy-dfa", "a+b", { strategy: "lazy-dfa" }],
  ["general", "general", "^(?:\\1b|(a))+$", { options: "u" }],
  ["posix", "posix", "(a|ab)(c|bc)", { options: { syntax: "extended" } }],
];

test.each(SHAPES)("%s", async (shape, strategy, source, { options = "", ...settings } = {}) => {
  const generated = generate(parsePattern(source, options), { entries: ["exec"], ...settings });
  expect(generated.strategy).toBe(strategy);
  await expect(`${generated.declarations}\n`).toMatchFileSnapshot(`snapshots/${shape}.snap`);
});

test("scanner", async () => {
  const { declarations } = generateLexer(
    { name: /[a-z]\w*/, keyword: ["if"], sign: ["=", "=="] },
    { skip: / +/ },
  );
  await expect(declarations).toMatchFileSnapshot("snapshots/scanner.snap");
});
