import { riskOf } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";

const risk = ({ source, flags }) => riskOf(parsePattern(source, flags));

test.each([
  /^(a+)+$/,
  /^(a*)*$/,
  /^(?:a|a)*$/,
  /^(\w+\s?)*$/,
  /^\d*\d*x/,
  /\s+$/,
  /\w+@/,
  /\d{1000}x$/,
  /\w+x/y,
  /x(?=.a)|x..|y.*z/g,
  /<[^>]*>/,
  /\/\*[\s\S]*?\*\//,
  /^\s*x/m,
  /a*b|a/g,
  /^(?:|(a+)+b)?/,
  /^(?=(a+)+$)/,
  /^(?:(?!a*b)a)*$/,
  /(?<=a+)b/,
  /^(.*)\1$/,
  /^(?:a|a){30}$/,
  /^(?:[a-z]|K)*$/i,
  /^(?:\p{L}|𝒜)+$/u,
  /.*$/u,
])("%s is risky", (re) => {
  expect(risk(re)).toBeTypeOf("string");
});

test.each([
  /abc/,
  /(?:2[2-7]|5\d)\d{14}$/,
  /^\w{1,64}@\d{17}$/,
  /\d{17}x$/,
  /^[ab]*a[ab]{15}$/,
  /^`{3,}(?=[^`]|$).*x/,
  /^[a|b]+$/,
  /^[[a]\q{b|c}]+$/v,
  /\w+/g,
  /\s*/g,
  /^\s+/,
  /^\d+-\d+$/,
  /\b\w+@/,
  /(a+)+/,
  /^(?:a|b)*$/,
  /^"(?:[^"\\]|\\.)*"/,
  /"[^"]*"/,
  /^#.*$/m,
  /[\da-f]{8}-[\da-f]{4}/i,
  /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}\d{1,3}$/,
  /^(?=.*\d)(?=.*[a-z]).{8,}$/,
  /(?<!ab)c/,
  /(["'])x\1/,
  /^\p{L}+$/u,
])("%s is safe", (re) => {
  expect(risk(re)).toBeUndefined();
});

test("the analysis gives up on the side of compiling", () => {
  expect(risk(/^(?:a|ab|b)*a[ab]{20}c|\s+/)).toMatch(/too many paths/);
  expect(risk(/(?:a|a){2147483647}/)).toMatch(/too many paths/);
});
