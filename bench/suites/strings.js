import { compare } from "../compare/compare.js";
import { prose } from "../support/texts.js";

const SHAPES = { "one-byte": "flat", "two-byte": "two-byte", sliced: "sliced", concatenated: "halves" };

const USES = [
  { name: "long words", pattern: /[A-Za-z]{8,13}/g, model: "count" },
  { name: "three words", pattern: /grammar|keyword|webpack/gi, model: "count" },
  { name: "list items", pattern: /^\s*[-*] (\w+)/, model: "exec", lines: true },
  { name: "versions", pattern: /\d+\.\d+\.\d+/, model: "test", lines: true },
];

const MORE_ON_LINES = [
  { name: "links", pattern: /\[([^\]]+)\]\(([^)]+)\)/, model: "exec" },
  { name: "signs", pattern: /[$%]\d+/, model: "test" },
  { name: "hyphens", pattern: /(\w+)-(\w+)/g, model: "replace-template" },
  { name: "cells", pattern: / *\| */, model: "split" },
];

/** The same patterns on each of the forms in which an engine holds a string. Each pattern sees them all. */
export default function strings(options) {
  const text = prose().replace(/[^\0-\x7f]/g, "?");
  const rows = USES.flatMap(({ name, lines, ...use }) =>
    Object.entries(SHAPES).map(([label, shape]) => ({
      ...use,
      name: `${name}/${label}`,
      input: { text, lines, shape },
    })),
  );
  for (const { name, ...use } of [...USES.filter((use) => use.lines), ...MORE_ON_LINES])
    rows.push({ ...use, name: `${name}/mixed`, input: { text, lines: true, shape: "mixed" } });
  return compare({ rows, native: "never" }, options);
}
