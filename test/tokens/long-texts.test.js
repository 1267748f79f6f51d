import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { MANY_TOKENS, MISJUDGED_TOKENS } from "../../packages/runtime/src/tokens/young-token.ts";
import { ENGINES } from "./engines.js";

const RULES = { word: /[a-z]+/, mark: ";" };
const LINE = "ab ;\n";

/** Tokens are made in one of three ways, by how many the text holds. */
const LINE_COUNTS = [MISJUDGED_TOKENS / 2, (MISJUDGED_TOKENS + MANY_TOKENS) / 2, MANY_TOKENS * 1.25].map(
  (tokens) => tokens / 2,
);

const tokensOf = (lines, positions) =>
  Array.from({ length: lines }, (_, index) => {
    const token = (type, value, offset) => {
      const start = index * LINE.length + offset;
      const place = positions && { line: index + 1, column: offset + 1 };
      return { type, value, start, end: start + value.length, ...place };
    };
    return [token("word", "ab", 0), token("mark", ";", 3)];
  }).flat();

/** Prototypes and the order of keys count. One token is reported, since a diff of them all takes minutes. */
const expectSame = (tokens, expected) => {
  expect(tokens.length).toBe(expected.length);
  const isSame = (token, index) =>
    isDeepStrictEqual(token, expected[index]) &&
    Object.getPrototypeOf(token) === Object.prototype &&
    `${Object.keys(token)}` === `${Object.keys(expected[index])}`;
  expect(tokens.find((token, index) => !isSame(token, index))).toBeUndefined();
};

describe.each(ENGINES.slice(0, 2))("%s", (_, tokenizer) => {
  describe.each([false, true])("positions: %s", (positions) => {
    const lexer = tokenizer(RULES, { skip: /\s+/, positions });

    test.each(LINE_COUNTS)("%i lines give plain tokens, whole and streamed", (lines) => {
      const text = LINE.repeat(lines);
      const expected = tokensOf(lines, positions);
      expectSame(lexer.tokenize(text), expected);
      const stream = lexer.stream();
      expectSame(stream.write(text).concat(stream.end()), expected);
    });

    test("a stream's error holds every token before the fault", () => {
      const lines = 5000;
      let error;
      try {
        lexer.stream().write(`${LINE.repeat(lines)}? `);
      } catch (thrown) {
        error = thrown;
      }
      expectSame(error.tokens, tokensOf(lines, positions));
    });
  });
});
