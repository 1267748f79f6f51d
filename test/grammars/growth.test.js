import { count, replace, search, split } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { countReads } from "../support/count-reads.js";
import { WAYS } from "./support/ways.js";

const POSIX = { syntax: "extended" };
const PARTIAL = { partial: true };

/** The pattern, its options, the unit that the text repeats, and the text's ending. */
const TRAPS = [
  ["(a|aa)*(b|bb)", POSIX, "a", "!b"],
  ["(a|aa)*(b|bb)", POSIX, "a", "b"],
  ["((a*)*)*", POSIX, "a"],
  ["(.*)(.*)(.*)(x|xy)", POSIX, "xy"],
  ["a|a*b", POSIX, "a"],
  ["(a|a*b)(c?)", POSIX, "a"],
  ["(a|ab|b.*c)", POSIX, "ab"],
  ["x*|a*b", POSIX, "a"],
  ["a|[ab]*c", POSIX, "ab"],
  ["a|ab|.*c", { ...POSIX, flags: "y" }, "a"],
  ["a*b|a?", { ...POSIX, notEmpty: true }, "a"],
  ["a|a*b", { ...POSIX, ...PARTIAL }, "a"],
  ["(a+)+b", PARTIAL, "a"],
  ["(a+)+b", PARTIAL, "a", "!b"],
  ["a*b|a", PARTIAL, "a"],
  ["a(?=a*b)", PARTIAL, "a", "!b"],
  ["(?!a*b)a*c", PARTIAL, "a", "!c"],
  ["(?>a*)b", PARTIAL, "a", "!b"],
  ["(?<=a*)a*b", PARTIAL, "a", "!b"],
  ["a*b|", {}, "a"],
  ["x|a[ax]*b|", {}, "xa"],
  ["a[ab]*c|b?", { flags: "y" }, "ab"],
  ["(a*)*", { whole: true }, "a", "!a"],
  ["(|a)*?", { notEmpty: true }, "a"],
  ["*a*a*a*b?", { syntax: "glob" }, "a", "bcc"],
  ["**/a/**/a/**/b?", { syntax: "glob" }, "a/", "bcc"],
  ["\\<[a ]+\\Z", { syntax: "perl" }, "a ", "!a"],
];

/** Each walks over all the matches of a text. */
const WALKS = {
  count,
  split,
  replace: (re, text) => replace(re, text, "$1"),
  search(re, text) {
    for (let match = search(re, text); match; ) match = match.next();
  },
};

describe.each(WAYS)("steps grow linearly $name", (way) => {
  test.each(TRAPS)("%s with %j on %s", (source, options, unit, ending = "") => {
    const [re] = way.make([[source, options]]);
    // The first use builds tables, which reads strings too.
    search(re, unit.repeat(50) + ending);
    for (const [name, walk] of Object.entries(WALKS)) {
      const [short, long] = [1500, 12_000].map((units) =>
        countReads(() => walk(re, unit.repeat(units) + ending)),
      );
      // Eight times the text would take 64 times the steps if growth were quadratic.
      expect(long, name).toBeLessThanOrEqual(12 * Math.max(short, 1500));
    }
  });
});
