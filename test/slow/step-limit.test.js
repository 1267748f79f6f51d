// Quadratic searches that a host finishes in a fraction of a second stay within the step limit.
import { describe, expect, test } from "vitest";
import { regex } from "../../packages/engine/src/index.ts";
import { compilePattern } from "../support/generated.js";

const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe.each([
  ["on the runtime engine", (source, flags) => regex(source, { flags, native: "never" })],
  ["compiled", compilePattern],
])("%s", (_, make) => {
  test.each([
    [
      "repeated lines",
      "^(.+)$(?=[^]*^\\1$)",
      "gm",
      [...list(4000, (n) => `line number ${n}`), "line number 7"].join("\n"),
    ],
    ["repeated words", "\\b(\\w+)\\b.*?\\b\\1\\b", "g", `${list(4000, (n) => `w${n}`).join(" ")} w3998`],
  ])("%s", (_, source, flags, text) => {
    const expected = text.match(new RegExp(source, flags));
    expect(expected).toHaveLength(1);
    expect(text.match(make(source, flags))).toEqual(expected);
  });
});
