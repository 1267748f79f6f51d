import { regex, validate } from "@regex-aot/engine";
import { expect, test } from "vitest";

/** For each grammar: the pattern, the code and the offset. */
const ERRORS = {
  perl: [
    ["[[:alpha:]](a", "paren", 11],
    ["\\Q(\\E)", "paren", 5],
    ["\\A[[:alpha:]", "brack", 2],
    ["a[[:foo:]]", "ctype", 2],
    ["a[[.foo.]]", "collate", 2],
    ["a[[=foo=]]", "collate", 2],
    ["\\e[z-a]", "range", 3],
    ["[[.z.]-[.a.]]", "range", 1],
    ["\\ea{2,1}", "badbrace", 3],
    ["\\e|*", "badrepeat", 3],
    ["\\<+", "badrepeat", 2],
    ["a\\", "escape", 1],
    ["a\\x{}", "escape", 1],
    ["a\\x{110000}", "escape", 1],
    ["a\\x{41", "escape", 1],
    ["a\\o{8}", "escape", 1],
    ["a\\p{Nope}", "ctype", 1],
    ["a\\p{L", "escape", 1],
    ["(a)\\2", "backref", 3],
    ["(a)\\g{-2}", "backref", 3],
    ["a(?'n>b')", "group", 1],
    ["a(*CHECK:b)", "group", 1],
    ["(*PARTIAL)a", "group", 0],
    ["a\\K", "escape", 1],
    ["\\e(?<a>.)\\k<b>", "backref", 9],
    ["a(?#comment", "paren", 1],
    ["(a)(?2)", "backref", 3],
    ["(a)(?-2)", "backref", 3],
    ["(a)(?+0)", "backref", 3],
    ["(?<n>a)(?&m)", "backref", 7],
    ["(?<n>a)(?&n", "group", 7],
    ["(?(DEFINE)(?&m))", "backref", 10],
    ["(?(DEFINE)(a)|(b))", "group", 13],
    ["(?(DEFINE)([z-a]))", "range", 12],
    ["a(?(DEFINE)(a)", "paren", 1],
  ],
  extended: [
    ["a(b", "paren", 1],
    ["[[:alpha:]](b(c)", "paren", 11],
    ["a)", "paren", 1],
    ["a[b", "brack", 1],
    ["a[]", "brack", 1],
    ["a[b-", "brack", 1],
    ["a[[:alpha:]", "brack", 1],
    ["a[[:alpha]", "brack", 1],
    ["a{1", "brace", 1],
    ["a{x}", "badbrace", 1],
    ["a{}", "badbrace", 1],
    ["a{2,1}", "badbrace", 1],
    ["a{32768}", "badbrace", 1],
    ["a[xz-a]", "range", 3],
    ["[a-c-e]", "range", 1],
    ["[[:alpha:]-z]", "range", 1],
    ["a\\", "escape", 1],
    ["a\\d", "escape", 1],
    ["(a)\\2", "backref", 3],
    ["(a\\1)", "backref", 2],
    ["*a", "badrepeat", 0],
    ["a|+", "badrepeat", 2],
    ["(?:a)", "badrepeat", 1],
    ["a[[:foo:]]", "ctype", 2],
    ["a[[:constructor:]]", "ctype", 2],
    ["a[[.foo.]]", "collate", 2],
    ["a[[..]]", "collate", 2],
  ],
  basic: [
    ["(\\(a", "paren", 1],
    ["a\\)", "paren", 1],
    ["a\\{1", "brace", 1],
    ["a\\{1}", "brace", 1],
    ["a\\{1,x\\}", "badbrace", 1],
    ["\\{1\\}", "badrepeat", 0],
    ["a\\1", "backref", 1],
  ],
  awk: [
    ["a\\q", "escape", 1],
    ["a[\\q]", "escape", 2],
    ["a[\\]", "brack", 1],
  ],
  grep: [["a\nb\\)", "paren", 3]],
  egrep: [["a\n+", "badrepeat", 2]],
  glob: [
    ["*.[ch", "brack", 2],
    ["*.{c,{h}", "brace", 2],
    ["*[z-a]", "range", 2],
    ["*[[:foo:]]", "ctype", 2],
    ["*\\", "escape", 1],
  ],
  wildcard: [["a[!", "brack", 1]],
};

test.each(Object.entries(ERRORS))("errors in %s have their code and offset", (syntax, rows) => {
  for (const [pattern, code, offset] of rows) {
    expect.soft({ ...validate(pattern, { syntax }) }).toEqual({ name: "RegexError", code, offset, pattern });
  }
});

test.each([
  ["(a(?R)?b)", "Recursion"],
  ["(a(?1)?b)", "Recursion"],
  ["(a(?-1)?b)", "Recursion"],
  ["(?<n>a(?&n)?)", "Recursion"],
  ["(?<n>a(?P>n)?)", "Recursion"],
  ["(a\\g<1>?)", "Recursion"],
  ["(a)?(?(1)b|c)", "Conditionals"],
])("%s is refused by name", (source, name) => {
  expect(() => regex(source, { syntax: "perl" })).toThrow(name);
});

test.each([
  [{ syntax: "pcre" }, 'Unknown syntax "pcre"'],
  [{ syntax: "glob", flags: "x" }, '"x"'],
  [{ icase: true }, 'Unknown option "icase"'],
  [{ whole: 1 }, '"whole" must be a boolean'],
  [{ locale: "en_US.UTF-8" }, 'Unknown locale "en_US.UTF-8"'],
  [{ locale: "zz" }, 'Unknown locale "zz"'],
])("the options %j are refused", (options, message) => {
  expect(validate("a", options)).toMatchObject({ code: "flags", message: expect.stringContaining(message) });
});

test("offsets count what verbose ignores", () => {
  expect(validate("a # (\n [[:alpha:]] (", { syntax: "perl", verbose: true })?.offset).toBe(19);
  expect(validate("a # [\n  [", { syntax: "extended", verbose: true })?.offset).toBe(8);
});
