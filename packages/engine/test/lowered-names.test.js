import { buildExternalHelpers } from "@babel/core";
import { expect, test } from "vitest";
import { compile } from "../../../test/support/compile.js";
import { regex, search } from "../src/public.ts";

// The helper that preset-env calls for a literal with named groups.
const HELPERS = buildExternalHelpers(["wrapRegExp", "inherits", "setPrototypeOf"], "var");
const wrap = new Function(`${HELPERS}; return babelHelpers.wrapRegExp;`)();

test.each([
  [wrap(/(\d+)/, { y: 1 }), "(?<y>\\d+)"],
  [wrap(/\((?:[(\]](a))(b)(c)\2/g, { first: 1, last: 3 }), "\\((?:[(\\]](?<first>a))(b)(?<last>c)\\2"],
  [wrap(/(a)|(b)/, { x: [1, 2] }), "(?<x>a)|(?<x>b)"],
])("%s gets its names back", (lowered, source) => {
  expect(regex(lowered).source).toBe(source);
  expect(regex(lowered).flags).toBe(lowered.flags);
});

test("as a piece, and in an operation", () => {
  const year = wrap(/(\d+)/, { y: 1 });
  expect(regex`(-)${year}`.exec("-12").groups.y).toBe("12");
  expect(search(year, "12").groups.y).toBe("12");
  expect(year.exec("12").groups.y).toBe("12");
});

test.each([false, true])("with the plugin, and literals: %s", (literals) => {
  const source = `import { regex } from "regex-aot"; ${HELPERS}
    const mk = (r) => regex(r);
    export default [mk, (r) => regex\`\${r}\`].map((f) => f(babelHelpers.wrapRegExp(/(\\d+)/, { y: 1 })).exec("12").groups.y);`;
  expect(compile(source, { literals }).exports.default).toEqual(["12", "12"]);
});
