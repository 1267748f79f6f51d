import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { nearleyLexer, tokenizer } from "@regex-aot/engine";
import moo from "moo";
import nearley from "nearley";
import { describe, expect, test } from "vitest";
import { compile, run } from "../support/compile.js";
import { drained } from "./engines.js";

const nearleyc = createRequire(import.meta.url).resolve("nearley/bin/nearleyc.js");
const example = fileURLToPath(new URL("../../examples/tokens/settings.ne", import.meta.url));
const source = execFileSync(process.execPath, [nearleyc, example], { encoding: "utf8" });

describe.each([
  ["on the runtime engine", () => run(source, "settings.cjs")],
  ["compiled", () => compile(source, { strict: true, file: "settings.cjs" }).exports],
])("%s", (_, load) => {
  const grammar = nearley.Grammar.fromCompiled(load());
  const parse = (...chunks) =>
    chunks.reduce((parser, chunk) => parser.feed(chunk), new nearley.Parser(grammar)).results;

  test("types, literals and values reach the grammar, in one feed or several", () => {
    const lines = [
      'name = "a;b"; # note\n',
      "\n",
      "web = { ports = [80, -1.5]; online = off; ",
      "tags = []; };",
    ];
    const settings = { name: "a;b", web: { ports: [80, -1.5], online: false, tags: [] } };
    expect(parse(lines.join(""))).toEqual([settings]);
    expect(parse(...lines)).toEqual([settings]);
  });

  test("each feed ends a token", () => {
    expect(() => parse("a = 1", "2;")).toThrow("Unexpected number token: 2");
  });

  test("the grammar's errors and the lexer's show the line", () => {
    const before = ["a = 1;\r", "\n", "# note\n", ""];
    expect(() => parse(...before, "b = = 2;\nc")).toThrow(
      "Syntax error at line 3, column 5:\nb = = 2;\n    ^",
    );
    expect(() => parse(...before, "b = ?;")).toThrow(
      'No rule matches "?" at line 3, column 5:\nb = ?;\n    ^',
    );
    expect(() => parse("b = ", "?;")).toThrow('No rule matches "?" at line 1, column 5:\n…?;\n ^');
  });

  test("parsers that share the lexer can take turns, and go back", () => {
    const [first, second] = [new nearley.Parser(grammar), new nearley.Parser(grammar)];
    const column = first.feed("a =\n").save();
    second.feed("\n\n\nb = 2;");
    expect(() => first.feed(";")).toThrow("line 2, column 1");
    first.restore(column);
    expect([first.feed("1;").results, second.results]).toEqual([[{ a: 1 }], [{ b: 2 }]]);
  });
});

test("tokens have moo's fields, and modes carry on from one chunk to the next", () => {
  const main = { word: { match: /[a-z]+/, value: (text) => text.length }, open: { match: "<", push: "tag" } };
  const tag = { close: { match: ">", pop: 1 }, text: { fallback: true } };
  const read = (lexer) => {
    let state;
    return ["ab<c\nd", "e>f"].flatMap((chunk) => {
      lexer.reset(chunk, state);
      const tokens = drained(lexer);
      state = lexer.save();
      return tokens;
    });
  };
  const lexer = nearleyLexer(tokenizer(main, { modes: { tag } }));
  const tokens = read(lexer);
  expect(tokens).toMatchObject(read(moo.states({ main, tag })).map(({ toString: _, ...fields }) => fields));
  expect(tokens.map(({ start }) => start)).toEqual([0, 2, 3, 6, 7, 8]);
  expect([`${tokens[0]}`, lexer.has("close"), lexer.has("other")]).toEqual(["2", true, false]);
  expect(() => nearleyLexer(main)).toThrow("takes what tokenizer() returns");
});
