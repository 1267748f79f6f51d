// Optimised code reads each of V8's kinds of string in its own way, and Node 24's has read past the end of a slice.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { canFindNode24, findNode24 } from "../support/on-demand.js";
import { createProject, node } from "../support/project.js";

const PATTERNS = [
  ["\\p{Cs}", "u"],
  ["\\p{Emoji_Presentation}", "u"],
  ["[^a ]$", "u"],
  ["\\ud83d(?!\\ude00)", ""],
  ["(.)(?<=[\\ud800-\\udfff])", "gu"],
  ["(?:)", "gu"],
  ["(\\S)\\1", "gu"],
];

const SOURCE = `
  import { regex, tokenize } from "regex-aot";
  const patterns = [${PATTERNS.map(([source, flags]) => `regex(${JSON.stringify(source)}, { flags: "${flags}", native: "never" })`)}];
  const lex = (text) => tokenize({ lone: /\\p{Cs}/u, other: /\\P{Cs}+/u }, text).map(({ value }) => value);
  const cases = [
    ...patterns.map((re) => [re, new RegExp(re.source, re.flags)].map((own) => (text) => text.replace(own, "<$&>"))),
    [lex, (text) => text.match(/\\p{Cs}|\\P{Cs}+/gu)],
  ];
  const long = "a".repeat(30) + "😀😀" + " a".repeat(15);
  const texts = () => [
    long.slice(0, 31),
    long.slice(5, 33),
    long.slice(31),
    long.slice(0, 31) + long.slice(31, 50),
    long.slice(0, 31) + long.slice(34),
  ];
  const faults = new Set();
  for (const [index, [ours, host]] of cases.entries()) {
    const expected = texts().map((text) => String(host(text)));
    for (let round = 0; round < 1500; round++)
      texts().forEach((text, kind) => String(ours(text)) === expected[kind] || faults.add([index, kind].join()));
  }
  console.log(JSON.stringify([...faults]));`;

describe.each([["this Node", () => process.execPath], ...(canFindNode24() ? [["Node 24", findNode24]] : [])])(
  "on %s",
  (_, findNode) => {
    test.each([
      ["on the runtime engine", () => SOURCE],
      ["compiled", () => compile(SOURCE, { strict: true }).code],
    ])("sliced and concatenated strings match as the host says, %s", (_, code) => {
      // Without this flag, the optimiser might finish only after the rounds have.
      const output = node(
        ["--no-concurrent-recompilation", "main.js"],
        createProject({ "main.js": code() }),
        findNode(),
      );
      expect(JSON.parse(output)).toEqual([]);
    });
  },
);
