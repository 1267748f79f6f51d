import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { regex } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { countReads } from "../support/count-reads.js";
import { compiled, drained, ENGINES, hesitantly, streamed } from "./engines.js";

/** A scanner reads a typed array, so its reads are passed on to the `charCodeAt` that is counted. */
const watchScanners = (lexicon) => {
  for (const mode of lexicon.modes.flatMap((mode) => [mode, mode.gap ?? []].flat())) {
    const { scan } = mode;
    const get = (units, index) => " ".charCodeAt(0) && units[index];
    if (scan) mode.scan = (cursor, units, limit) => scan(cursor, new Proxy(units, { get }), limit);
  }
};

const WATCHED = [ENGINES[0], ["a generated scanner", compiled(undefined, watchScanners)]];

/** Letters `a` and `b` in no order. */
const noise = (length) => {
  let seed = 1;
  return Array.from({ length }, () => {
    seed = (seed * 48271) % 0x7fffffff;
    return "ab"[(seed >> 8) & 1];
  }).join("");
};

const repeated = (unit) => (length) => unit.repeat(length / unit.length);
const onError = "token";
const order = "first";

/** Rules and texts on which plain longest-match takes quadratic time, or a plain stream does. */
const TRAPS = [
  ["a and a*b", { a: "a", ab: /a*b/ }, {}, repeated("a")],
  ["overshoots out of step", { a: "a", ab: /(?:aaa)*b/, ac: /(?:aaaaa)*c/ }, {}, repeated("a")],
  ["unclosed comments", { op: /[/* ]/, comment: /\/\*[\s\S]*?\*\// }, {}, repeated("/*  ")],
  ["unclosed strings", { text: /"(?:[^"\\]|\\.)*"/ }, { onError }, repeated('\\"')],
  ["separators that overshoot", { a: "a" }, { separator: [",", /,[a,]*!/] }, repeated("a,")],
  ["skipped text that overshoots", { a: "a", ab: /[a ]*b/ }, { skip: " " }, repeated("a ")],
  ["a lookahead to the end", { a: /a(?=a*$)/ }, {}, repeated("a")],
  ["a general rule that fails late", { a: "a", ab: regex`(?>a*)b` }, {}, repeated("a")],
  ["a general rule that explodes", { a: "a", ab: /(?:a+)+(?=bc)b/ }, {}, repeated("a")],
  ["an unbounded lookbehind", { a: /(?<=^a*)a/ }, {}, repeated("a")],
  ["a lookahead that fails after a long run", { a: "a", ab: /a+(?=bc)/ }, {}, repeated("a")],
  ["a first rule that fails late", { ab: /a*b/, a: "a" }, { order }, repeated("a")],
  ["a first general rule before a long one", { a: /(?<!bb)a/, long: /a+/ }, { order }, repeated("a")],
  ["a first rule before a long general one", { a: "a", long: /(?<!bb)a+/ }, { order }, repeated("a")],
  ["a fallback past unclosed tags", { tag: /<[^>]*>/, text: { fallback: true } }, {}, repeated("<a")],
  ["a fallback between overshoots", { a: "a", ab: /a[ax]*b/, text: { fallback: true } }, {}, repeated("ax")],
  ["one long token", { a: /a+/ }, {}, repeated("a")],
  ["one long general token", { a: /a+(?!bc)/ }, {}, repeated("a")],
  [
    "overshoots across modes",
    { a: "a", ab: /a[axy]*b/, x: { match: "x", push: "inner" } },
    { modes: { inner: { y: { match: "y", pop: true } } } },
    repeated("axyxy"),
  ],
];

describe.each(WATCHED)("%s", (_, tokenizer) => {
  describe.each([
    ["whole", (lexer, text) => lexer.scan(text)],
    ["by a cursor that goes back", (lexer, text) => hesitantly(lexer.cursor(text)), 600],
    ["streamed", (lexer, text) => streamed(lexer, text.match(/.{1,50}/g))],
  ])("%s", (_, run, length = 6000) => {
    test.each(TRAPS)("steps grow linearly with %s", (_, rules, options, textOf) => {
      const lexer = tokenizer(rules, options);
      const [short, long] = [length, 4 * length]
        .map(textOf)
        .map((text) => countReads(() => run(lexer, text)));
      expect(short).toBeGreaterThanOrEqual(length);
      expect(long / short).toBeLessThan(6);
    });
  });

  /** What a parser does with a cursor over `length` letters. */
  const HABITS = {
    "peeks by turns at two long tokens": (cursor, length) => {
      for (let count = 0; count < length; count++) cursor.peek(count % 2 ? "long" : "main");
    },
    "saves between each peek and its next": (cursor) => {
      while (cursor.peek() && cursor.save()) cursor.next();
    },
    "returns to the start": (cursor, length) => {
      const state = cursor.save();
      for (let count = 0; count < length; count++) {
        cursor.next(count % 2 ? "long" : "main");
        cursor.save();
        cursor.restore(state);
      }
    },
    "backs out token by token": (cursor) => {
      const states = [];
      do states.push(cursor.save());
      while (cursor.next());
      for (const state of states.reverse()) {
        cursor.restore(state);
        cursor.next();
      }
    },
    "catches a fault at each token": (cursor) => {
      do {
        try {
          cursor.next("failing");
        } catch (error) {
          if (error.name !== "TokenizeError") throw error;
        }
      } while (cursor.next());
    },
  };

  test.each(Object.entries(HABITS))("steps grow linearly for a parser that %s", (_, parse) => {
    const modes = { long: { long: /a+/ }, failing: { ab: /a*b/ } };
    for (const positions of [false, true]) {
      const lexer = tokenizer({ a: "a", ab: /a*b/ }, { modes, positions });
      const reads = (length) => countReads(() => parse(lexer.cursor("a".repeat(length)), length));
      expect(reads(2000) / reads(500)).toBeLessThan(6);
    }
  });

  test("a cursor reads what a whole text takes", () => {
    const lexer = tokenizer({ name: /[a-z]+/ }, { skip: " " });
    const text = "some plain words ".repeat(1000);
    expect(countReads(() => drained(lexer.cursor(text)))).toBeLessThan(3 * text.length);
  });

  test("a general rule costs the other tokens no steps", () => {
    const rules = { name: /[a-z]+/, space: / +/ };
    const [without, beside] = [rules, { ...rules, quoted: /(['"]).*?\1/ }].map((given) => {
      const lexer = tokenizer(given);
      const [few, many] = [1000, 2000].map((count) =>
        countReads(() => lexer.scan("some plain words ".repeat(count))),
      );
      return many - few;
    });
    // Its first character is looked up once for each of the 6,000 further tokens, and again at the two edges of a
    // scanner's window that they can cross.
    expect(beside).toBeLessThanOrEqual(without + 6000 + 2);
  });

  test("a stream returns a token as soon as nothing can change it", () => {
    const stream = tokenizer({ name: /[a-z]+/, end: ";", text: /".*?"/ }).stream();
    const written = ["ab", "c;", '"x', '"', "d"].map((chunk) => stream.write(chunk));
    expect([...written, stream.end()].map((tokens) => tokens.map(({ value }) => value))).toEqual([
      [],
      ["abc", ";"],
      [],
      ['"x"'],
      [],
      ["d"],
    ]);
    expect(() => stream.write("a")).toThrow("has already ended");
  });

  test("a stream's error carries the tokens before it, and stays", () => {
    const stream = tokenizer({ a: "a" }).stream();
    const fault = expect.objectContaining({
      offset: 1,
      tokens: [{ type: "a", value: "a", start: 0, end: 1 }],
    });
    expect(() => stream.write("a?")).toThrow(fault);
    expect(() => stream.end()).toThrow(fault);
  });
});

const [[, tokenizer]] = ENGINES;

test.each([
  ["a lookahead", { call: /[a-z]+(?= *\()/ }],
  ["a backreference that seldom matches", { twice: /([a-z])\1\1/ }],
  ["a backreference that starts as no other rule does", { quoted: /(['"]).*?\1/ }],
  ["a fallback", { rest: { fallback: true } }],
])("beside %s, a scanner still takes the tokens", (_, rule) => {
  let calls = 0;
  const countCalls = ({ modes: [mode] }) => {
    const { scan } = mode;
    mode.scan = (...given) => ++calls && scan(...given);
  };
  const quote = rule.call || rule.twice ? { quote: "'" } : {};
  const lexer = compiled(undefined, countCalls)(
    { ...rule, name: /[a-z]+/, mark: /[()]/, ...quote },
    { skip: / +/ },
  );
  expect(lexer.scan("some (plain 'words') f() ".repeat(1000)).count).toBeGreaterThanOrEqual(8000);
  expect(calls).toBeLessThan(50);
});

test("an exploding DFA stays linear and right while its cache is emptied", () => {
  const lexer = tokenizer({ letter: /[ab]/, long: /[ab]*a[ab]{16}c/ });
  const text = noise(40_000);
  expect(countReads(() => expect(lexer.scan(text).count).toBe(text.length))).toBeLessThan(30 * text.length);

  const waiting = lexer.stream();
  waiting.write(`ba${"b".repeat(10)}`);
  expect(lexer.tokenize(`${text}a${"b".repeat(16)}c`)).toHaveLength(1);
  expect(waiting.write("bbbbbbc")).toMatchObject([{ type: "long", start: 0, end: 19 }]);
});

test("a stream's memory stays flat", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const used = () => {
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const rules = { quoted: /(['"])[\s\S]*?\1/, unit: /(?<=\d\d)px/, word: /\d+|[a-z]+/ };
  const stream = tokenizer(rules, { skip: /\s+/, positions: true }).stream();
  const chunk = `b' 12px ${"word".repeat(250)}\r\n 'a`.repeat(64);
  stream.write("'");
  stream.write(chunk);
  const before = used();
  for (let count = 0; count < 500; count++) stream.write(chunk);
  expect(used() - before).toBeLessThan((500 * chunk.length) / 10);
  expect(stream.write("' ")).toMatchObject([
    { value: "'a'", end: 501 * chunk.length + 2, line: 501 * 64 + 1 },
  ]);
});
