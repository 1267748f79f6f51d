// The oracle of the sets' tests, and the ways in which a set can be made.
import { compile, run } from "../support/compile.js";

const plain = (match) => ({
  values: [...match],
  index: match.index,
  groups: { ...match.groups },
  indices: match.indices && [...match.indices],
});

/** The four answers of a set, as plain data. */
export function answersOf(set, text) {
  const first = set.first(text);
  return {
    test: set.test(text),
    which: set.which(text),
    first: first && [first.key, plain(first.match)],
    matchAll: Array.from(set.matchAll(text), ({ key, match }) => [key, plain(match)]),
  };
}

/** The same from a loop over `patterns`, which have flag `g`. */
export function answersOfLoop(patterns, text) {
  const all = patterns.flatMap((re, key) => Array.from(text.matchAll(re), (match) => [key, plain(match)]));
  return {
    test: all.length > 0,
    which: [...new Set(all.map(([key]) => key))],
    first: all[0] ?? null,
    matchAll: all.toSorted((left, right) => left[1].index - right[1].index),
  };
}

/** The set that these arguments make in each way, by name. */
export function everySet(list) {
  const moduleWith = (options) =>
    `import { check, regex, regexSet } from "regex-aot";\nexport default regexSet(${list}, ${JSON.stringify(options)});`;
  return Object.fromEntries(
    ["auto", "never"].flatMap((native) => [
      [`compiled, ${native}`, compile(moduleWith({}), { strict: true, native }).exports.default],
      [`at run time, ${native}`, run(moduleWith({ native })).default],
    ]),
  );
}
