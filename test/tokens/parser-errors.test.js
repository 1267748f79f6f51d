import { describe, expect, test } from "vitest";
import { TokenizeError } from "../../packages/engine/src/public.ts";
import { thrownBy, WAYS } from "../streams/ways.js";

const placeOf = ({ offset, line, column }) => [offset, line, column];

describe.each(WAYS)("%s", (_way, evaluate) => {
  const lexer = evaluate("tokenizer({ name: /[a-z]+/, number: /\\d+/ }, { skip: /\\s+/ })");

  test("expect takes a token of one of its types, and otherwise does not move", () => {
    const cursor = lexer.cursor("a\n 12");
    expect(cursor.expect("number", "name").value).toBe("a");
    const error = thrownBy(() => cursor.expect("name"));
    expect(error).toBeInstanceOf(TokenizeError);
    expect(error.message).toBe('Expected "name", but found "number" ("12") at line 2, column 2:\n 12\n ^');
    expect(cursor.save()).toMatchObject({ offset: 1, line: 1, column: 2 });
    expect(cursor.expect("number").value).toBe("12");
    expect(() => cursor.expect("name", "number")).toThrow(
      'Expected "name" or "number", but found the end of the input at line 2, column 4',
    );
  });

  test("error shows the next token, a fault in its place, or the end", () => {
    const places = [" a", "\n ?", " \n"].map((text) => placeOf(lexer.cursor(text).error("No")));
    expect(places).toEqual([
      [1, 1, 2],
      [2, 2, 2],
      [2, 2, 1],
    ]);
    expect(() => lexer.cursor("a").error("No", { start: 2 })).toThrow("The start of the token must be");
  });

  test.each(["\ufeffa b\r\nc\rd\n\n e", "a\n"])("error finds each token of %j from anywhere", (text) => {
    for (const skip of ["\\r", "\\ufeff|\\r"]) {
      const placed = evaluate(
        `tokenizer({ any: /[^\\r\\ufeff]|\\ufeffa/ }, { skip: /${skip}/, positions: true })`,
      );
      const tokens = placed.tokenize(text);
      const cursor = placed.cursor(text);
      for (const next of tokens) {
        const places = tokens.map(({ start }) => placeOf(cursor.error("No", { start })));
        expect(places).toEqual(tokens.map(({ start, line, column }) => [start, line, column]));
        expect(cursor.next()).toEqual(next);
      }
    }
  });

  describe.each(["false", "true"])("with positions: %s", (positions) => {
    const made = `tokenizer({ string: { match: /"[^"]*"/, value: JSON.parse } }, { skip: /\\s+/, positions: ${positions} })`;
    const text = '\ufeff"a"\r\n  "\\x"\n"c"\n"d" ';

    test.each([
      `(text) => ${made}.tokenize(text)`,
      `() => { const lexer = ${made}; return lexer.tokenize(${JSON.stringify(text)}); }`,
      `(text) => [...${made}.iterate(text)]`,
      `(text) => { const cursor = ${made}.cursor(text); while (cursor.next()); }`,
      `(text) => [...text].map(${made}.stream().write)`,
    ])("what a value function throws gains its place: %s", (use) => {
      const error = thrownBy(() => evaluate(use)(text));
      expect([error.constructor, ...placeOf(error)]).toEqual([SyntaxError, 8, 2, 3]);
    });

    test("a stream keeps the tokens before it", () => {
      const { tokens } = thrownBy(() => evaluate(made).stream().write(text));
      expect(tokens.map(({ value }) => value)).toEqual(["a"]);
    });
  });

  test.each(['"text"', "Object.freeze({})"])("a value function may throw %s", (thrown) => {
    const throwing = evaluate(`tokenizer({ a: { match: "a", value() { throw ${thrown}; } } })`);
    expect(thrownBy(() => throwing.tokenize("a"))).toEqual(evaluate(thrown));
  });
});
