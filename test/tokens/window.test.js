import { afterEach, expect, test, vi } from "vitest";
import { referenceTokenizer } from "./reference.js";

const RULES = { name: /[a-zé]+/, number: /\b\d+/, digit: /\d/, text: /"[^"]*"/, equal: ["=", "===", "\0"] };
const OPTIONS = { skip: /\s+/, positions: true };

/** The unit's length is odd, so a window ends at many places in it. One token is longer than any window. */
const textWith = (letter) => {
  const unit = `a${letter}c1 23 ===="x\0y"  \0\n`;
  return `\ufeff${unit.repeat(3000)}"${unit.replaceAll('"', "").repeat(1000)}"${unit.repeat(100)}`;
};

afterEach(() => vi.unstubAllGlobals());

test.each([
  ["Buffer", []],
  ["TextEncoder", ["Buffer"]],
  ["a loop", ["Buffer", "TextEncoder"]],
])("a scanner whose window is filled by %s gives the runtime engine's tokens", async (_, missing) => {
  vi.resetModules();
  const { ENGINES } = await import("./engines.js");
  const [plain, scanning] = ENGINES.map(([, tokenizer]) => tokenizer(RULES, OPTIONS));
  // The first use chooses how to copy.
  for (const name of missing) vi.stubGlobal(name, undefined);
  scanning.tokenize("a");
  vi.unstubAllGlobals();

  const texts = ["b", "é"].map(textWith);
  const expected = texts.map((text) => JSON.stringify(plain.tokenize(text)));
  expect(texts.map((text) => JSON.stringify(scanning.tokenize(text)))).toEqual(expected);

  // Two runs that take turns also take the window from each other.
  const [first, second] = texts.map((text) => scanning.iterate(text));
  const pairs = Array.from(first, (token) => [token, second.next().value]);
  expect([0, 1].map((side) => JSON.stringify(pairs.map((pair) => pair[side])))).toEqual(expected);
});

test.each([/ +/, /\s+/, /[ \0]+/, /[^a=]+/, / +(?!=)/, / {1,5}/])(
  "runs of %s of every length are dropped, wherever a window ends",
  async (skip) => {
    const { ENGINES } = await import("./engines.js");
    const rules = { name: /a+/, arrow: ["=", "\u00a0="] };
    const options = { skip, onError: "token" };
    const ends = ["a", "\u00a0=", "\u00a0 a", "\0 a", "=", "é"];
    const text = Array.from({ length: 700 }, (_, n) => " ".repeat(n % 11) + ends[n % 6].repeat(n % 7)).join(
      "",
    );
    const expected = referenceTokenizer(rules, options)(`${text} `);
    for (const [, tokenizer] of ENGINES)
      expect(tokenizer(rules, options).tokenize(`${text} `)).toEqual(expected);
  },
);

test.each([false, true])("a very long result is like a short one, with positions: %s", async (positions) => {
  const { ENGINES } = await import("./engines.js");
  const lexer = ENGINES[1][1](RULES, { ...OPTIONS, positions });
  const text = "a bc\n".repeat(30_000);
  expect(JSON.stringify(lexer.tokenize(text))).toBe(JSON.stringify([...lexer.iterate(text)]));
});
