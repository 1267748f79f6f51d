import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { compile, run } from "../support/compile.js";
import { streamed } from "./engines.js";

const pathOf = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const read = (path) => readFileSync(pathOf(path), "utf8");
const brief = (tokens) => tokens.map(({ type, value }) => `${type}:${value}`);

/** The value that the tokens of a JSON text stand for. */
function parsed(tokens) {
  const open = [[]];
  for (const { type, value } of tokens) {
    if (type === "{" || type === "[") open.push([]);
    else if (type === "]" || type === "}") {
      const items = open.pop();
      const entries = items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1]]]));
      open.at(-1).push(type === "]" ? items : Object.fromEntries(entries));
    } else if (type !== ":" && type !== ",") open.at(-1).push(JSON.parse(value));
  }
  return open[0][0];
}

describe.each([
  ["on the runtime engine", run],
  ["compiled", (source) => compile(source, { strict: true }).exports],
])("%s", (_, load) => {
  const example = (name) => load(read(`examples/tokens/${name}.js`))[name];

  test.each(["package-lock.json", "node_modules/typescript/lib/ja/diagnosticMessages.generated.json"])(
    "the tokens of %s give what JSON.parse does",
    (file) => {
      const json = example("json");
      const text = read(file);
      expect(parsed(json.tokenize(text))).toEqual(JSON.parse(text));
      expect(parsed(streamed(json, text.match(/.{1,997}/gs)))).toEqual(JSON.parse(text));
    },
  );

  test("real style sheets mean the same to esbuild when they are written again from their tokens", () => {
    const css = example("css");
    const minified = (text) =>
      transformSync(text, { loader: "css", minify: true, legalComments: "none" }).code;
    const folder = "node_modules/highlight.js/styles";
    const sheets = readdirSync(pathOf(folder)).filter((name) => /(?<!\.min)\.css$/.test(name));
    expect(sheets.length).toBeGreaterThan(50);
    const text = sheets.map((name) => read(`${folder}/${name}`)).join("\n");
    const tokens = css.tokenize(text);
    expect(tokens.map(({ value }) => value).join("")).toBe(text);
    // A comment ends a token, so a cut in a wrong place would change the meaning.
    const rewritten = tokens.filter(({ type }) => type !== "comment").map(({ value }) => value);
    expect(minified(rewritten.join("/**/"))).toBe(minified(text));
  });

  test("CSS's tokens are told apart", () => {
    const tokens = example("css").tokenize('@media\r\n#a\\:b{--é:-1.5e3px 50%URL( a.png )url("b")/*;*/}');
    expect(brief(tokens).join("|")).toBe(
      "atKeyword:@media|space:\r\n|hash:#a\\:b|punctuation:{|name:--é|punctuation::|dimension:-1.5e3px|space: |" +
        'percentage:50%|url:URL( a.png )|function:url(|string:"b"|punctuation:)|comment:/*;*/|punctuation:}',
    );
    expect(tokens[3]).toMatchObject({ line: 2, column: 6 });
  });

  test("SQL's keywords come in any case, and its literals have values", () => {
    const text = `InSeRt into "a""b" /* in */ VALUES ('it''s', 1.5E3, :inner) -- end`;
    expect(brief(example("sql").tokenize(text)).join(" ")).toBe(
      `keyword:INSERT keyword:INTO quotedName:a"b keyword:VALUES punctuation:( string:it's punctuation:, ` +
        "number:1500 punctuation:, parameter::inner punctuation:)",
    );
  });

  test("the expression parser tells division from a regex literal, inside nested templates too", () => {
    const { parseExpression } = load(read("examples/tokens/expression.js"));
    expect(parseExpression("a / b / /[/]\\//g.c(/d/, -1) ** 2")).toEqual([
      "/",
      ["/", "a", "b"],
      ["**", ["call", [".", ["regex", "/[/]\\//g"], "c"], ["regex", "/d/"], ["negate", 1]], 2],
    ]);
    expect(parseExpression(["`$ $", "{ `\\`$", "{/}/}` / 2 }}` / 3"].join(""))).toEqual([
      "/",
      ["template", ["text", "$ "], ["/", ["template", ["text", "`"], ["regex", "/}/"]], 2], ["text", "}"]],
      3,
    ]);
    expect(() => parseExpression("(1 +\n 2 3)")).toThrow(
      'Expected ")", but found "number" ("3") at line 2, column 4',
    );
    expect(() => parseExpression("`a")).toThrow("but found the end of the input at line 1, column 3");
    expect(() => parseExpression("1 + )")).toThrow("Expected an operand at line 1, column 5");
  });

  test("a template's modes nest", () => {
    const template = example("template");
    const text = 'a { b{# }} #}{{ IF {größe: "x${ {y: "}}"}}$"}}}.';
    const tokens = template.tokenize(text);
    expect(brief(tokens).join("|")).toBe(
      'text:a { b|openTag:{{|keyword:IF|openBrace:{|name:größe|operator::|quote:"|characters:x|interpolation:${|' +
        'openBrace:{|name:y|operator::|quote:"|characters:}}|quote:"|closeBrace:}|closeBrace:}|characters:$|' +
        'quote:"|closeBrace:}|closeTag:}}|text:.',
    );
    expect(streamed(template, text.split(""))).toEqual(tokens);
  });
});
