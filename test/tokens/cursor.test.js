import { check, TokenizeError } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { drained, ENGINES } from "./engines.js";

const space = { match: /\s+/, skip: true };
const RULES = { name: /[a-z]+/, slash: "/", open: { match: "(", push: "inner" }, space };
const MODES = {
  regex: {
    regex: /\/[^/]*\//,
    open: { match: "(", push: "inner" },
    note: { match: "<", skip: true, push: "note" },
    space,
  },
  inner: { digit: /\d/, open: { match: "(", push: "inner" }, close: { match: ")", pop: true }, space },
  note: { end: { match: ">", skip: true, pop: true }, text: { fallback: true, skip: true } },
};
const values = (tokens) => tokens.map(({ value }) => value);

describe.each(ENGINES)("%s", (_, tokenizer) => {
  const lexer = tokenizer(RULES, { modes: MODES, positions: true });

  test("peek changes nothing, and next takes what it saw", () => {
    const cursor = lexer.cursor(" (1) ");
    const token = cursor.peek();
    expect([token.value, cursor.offset, cursor.mode]).toEqual(["(", 0, "main"]);
    expect(cursor.next()).toBe(token);
    expect([cursor.offset, cursor.mode]).toEqual([2, "inner"]);
    expect(values(drained(cursor))).toEqual(["1", ")"]);
    expect([cursor.peek(), cursor.next(), cursor.offset, cursor.mode]).toEqual([
      undefined,
      undefined,
      4,
      "main",
    ]);
  });

  test("a mode that is given reads one token, and its moves act on the current mode", () => {
    const cursor = lexer.cursor("a /b/ <?>/c/ (1)/");
    cursor.next();
    expect([cursor.peek().value, cursor.peek("regex").value]).toEqual(["/", "/b/"]);
    expect(values([cursor.next("regex"), cursor.next("regex")])).toEqual(["/b/", "/c/"]);
    expect(cursor.mode).toBe("main");
    cursor.next("regex");
    expect(cursor.save()).toMatchObject({ mode: "inner", stack: ["main"] });
    expect(drained(cursor).at(-1).type).toBe("slash");
  });

  test("push and pop forget what was peeked at, and share the rules' stack", () => {
    const cursor = lexer.cursor("/a/1)b");
    cursor.peek();
    cursor.push("regex");
    expect(cursor.next().value).toBe("/a/");
    cursor.pop();
    cursor.push("inner");
    expect(values(drained(cursor))).toEqual(["1", ")", "b"]);
    expect(() => cursor.pop()).toThrow("There is no mode to pop at line 1, column 7");
  });

  test("a fault leaves the cursor where it was", () => {
    const cursor = lexer.cursor("a\n 1 b");
    cursor.next();
    const before = cursor.save();
    expect(() => cursor.peek()).toThrow(TokenizeError);
    expect(() => cursor.next()).toThrow('No rule matches "1" at line 2, column 2');
    expect(cursor.save()).toEqual(before);
    expect([cursor.next("inner"), cursor.next()]).toMatchObject([{ line: 2, column: 2 }, { column: 4 }]);
  });

  test("it can start anywhere, in any mode, and counts lines from the top", () => {
    const cursor = lexer.cursor("\ufeff? 1\n2", { start: 2, mode: "inner" });
    expect([cursor.offset, cursor.mode]).toEqual([2, "inner"]);
    expect(drained(cursor)).toMatchObject([
      { start: 3, line: 1, column: 3 },
      { start: 5, line: 2, column: 1 },
    ]);
  });

  test("a state is plain data, and an editor can resume from it on another text", () => {
    const cursor = lexer.cursor("a\r\n((1\n2))");
    for (let count = 0; count < 4; count++) cursor.next();
    const state = cursor.save();
    expect(state).toStrictEqual({ offset: 6, line: 2, column: 4, mode: "inner", stack: ["main", "inner"] });
    const edited = "a\r\n((1\n\n 3)) b";
    const resumed = lexer.cursor(edited);
    resumed.restore(structuredClone(state));
    expect([resumed.offset, resumed.mode]).toEqual([6, "inner"]);
    expect(drained(resumed)).toEqual(lexer.tokenize(edited).slice(4));
  });

  test("a long token is read again by the lines of the state", () => {
    const cursor = lexer.cursor(`${"\n".repeat(500)}a`);
    const state = cursor.save();
    const lineFrom = (line) => {
      cursor.restore({ ...state, line });
      return cursor.next().line;
    };
    expect([1, 11, 1].map(lineFrom)).toEqual([501, 511, 501]);
  });

  test("deep stacks share their parts, and survive JSON", () => {
    const depth = 200;
    const cursor = lexer.cursor(`${"(".repeat(depth)}${")".repeat(depth)}a`);
    const states = Array.from({ length: depth }, () => cursor.next() && cursor.save());
    expect(Math.max(...states.map(({ stack }) => stack.length))).toBe(32);
    expect(states.at(-1).below).toBe(states.at(-2).below);
    for (const state of [states[31], states[32], states.at(-1), JSON.parse(JSON.stringify(states[100]))]) {
      cursor.restore(state);
      expect(cursor.save()).toEqual(state);
      expect(drained(cursor).at(-1).type).toBe("name");
    }
  });

  test("a state knows whether a separator is due", () => {
    const cursor = tokenizer({ a: "a" }, { separator: "," }).cursor("aa");
    cursor.next();
    cursor.restore(cursor.save());
    expect(() => cursor.next()).toThrow("A separator is missing");
  });

  test("dropped text at the end still changes the mode", () => {
    const cursor = lexer.cursor("/a/ <open", { mode: "regex" });
    drained(cursor);
    expect([cursor.offset, cursor.mode, cursor.save().offset]).toEqual([3, "note", 9]);
  });

  test("an error token does not take the move of the token after it", () => {
    const cursor = tokenizer(RULES, { modes: MODES, onError: "token" }).cursor("??(");
    expect([cursor.next().value, cursor.offset, cursor.mode]).toEqual(["??", 2, "main"]);
  });

  test("no function of the user's runs before its token is asked for, and a peek runs it once", () => {
    const asked = [];
    const digit = {
      match: check(/\d/, (text) => asked.push(text)),
      value: (text) => asked.push(`value ${text}`),
    };
    const cursor = tokenizer({ digit }).cursor("12");
    cursor.peek();
    cursor.next();
    expect(asked).toEqual(["1", "value 1"]);
  });

  test("bad arguments are refused, and change nothing", () => {
    const cursor = lexer.cursor("a b");
    const state = cursor.save();
    cursor.next();
    const looped = { stack: [] };
    looped.below = looped;
    for (const [call, message] of [
      [() => cursor.next("other"), 'Unknown mode "other": the modes are main, regex, inner, note'],
      [() => cursor.push(), 'Unknown mode "undefined"'],
      [() => cursor.restore(null), "not from a cursor's save()"],
      [() => cursor.restore({ ...state, line: 0 }), "not from a cursor's save()"],
      [
        () => cursor.restore({ ...state, offset: 4 }),
        "its offset must be an integer from 0 to the text's length, 3",
      ],
      [() => cursor.restore({ ...state, mode: "other" }), 'it has the unknown mode "other"'],
      [() => cursor.restore({ ...state, stack: [0] }), 'it has the unknown mode "0"'],
      [() => cursor.restore({ ...state, stack: undefined }), "it has no stack of modes"],
      [() => cursor.restore({ ...state, below: looped }), "it has no stack of modes"],
      [() => lexer.cursor("a", { start: -1 }), 'The option "start" must be an integer'],
      [() => lexer.cursor("a", { offset: 1 }), 'Unknown cursor option "offset"'],
      [() => lexer.cursor("a", "inner"), "must be an object"],
      [() => lexer.cursor(), "must be a string"],
    ]) {
      expect(call).toThrow(message);
    }
    expect(cursor.next().value).toBe("b");
  });
});
