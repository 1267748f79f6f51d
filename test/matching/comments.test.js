// Generated code quotes the pattern in its comments, and there it must stay text.
import { parseSync } from "@babel/core";
import { escape as escapeText } from "@regex-aot/engine";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { loadGenerated } from "../support/generated.js";
import { compiled, generate as generateLexer } from "../tokens/engines.js";

const HAZARDS = [
  "*/ x /*",
  "a\nb\rc",
  "a\u2028b\u2029c",
  "</script>",
  "</SCRIPT ",
  "<!--<script>",
  "@license",
  "@preserve",
  "@__PURE__",
  "#__PURE__",
  "@ts-nocheck",
  "//# sourceMappingURL=x",
  "//#sourceURL=x",
  "eslint-disable",
  "istanbul ignore next",
  "! keep",
];

function expectInert(code) {
  const { comments } = parseSync(code, { configFile: false, babelrc: false });
  expect(comments.length).toBeGreaterThan(0);
  for (const { value } of comments) {
    expect(value).not.toMatch(/@[a-z_]|#\s*(__|source)/i);
    expect(value).not.toMatch(/^\s*(eslint|istanbul|!)/);
  }
  expect(code).not.toMatch(/<\/?script|<!--|[^\n -~]/i);
}

test.each(HAZARDS)("%j in a pattern", (text) => {
  const literal = text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  for (const source of [
    literal,
    `\\b(${literal})+|y`,
    `[${literal.replaceAll("-", "\\-")}]+`,
    escapeText(text),
  ]) {
    const generated = loadGenerated(parsePattern(source, { native: "never" }));
    expectInert(generated.declarations);
    expect(generated.object().exec(`x${text}`)).toEqual(new RegExp(source).exec(`x${text}`));
  }
});

test.each(HAZARDS)("%j as a token rule and its name", (text) => {
  const rules = { [text]: [text] };
  expectInert(generateLexer(rules).declarations);
  expect(compiled()(rules).tokenize(text)).toMatchObject([{ type: text, value: text }]);
});
