import { expect, test } from "vitest";
import { WAYS } from "../grammars/support/ways.js";

test.each(WAYS)("POSIX's rules throw instead of hanging on a backreference, $name", (way) => {
  const [re] = way.make([["\\(a*\\)*b\\1", { syntax: "basic" }]]);
  expect(() => re.test("a".repeat(60))).toThrow(expect.objectContaining({ code: "complexity" }));
  expect(re.exec("aabaa")[0]).toBe("aabaa");
});
