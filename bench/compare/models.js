// A model is a way of using a pattern, written as source text so that each row gets call sites of its own.
// `body(re, see)` handles one string, `text`, and adds to `total`. It wraps each result in `see(…)`, which
// is nothing in the timed function and takes a digest in the function that checks answers.
// `re2js(re)` does the same work through that library's own quickest calls.

const eachMatch = (work) => (re, see) =>
  `
    ${re}.lastIndex = 0;
    for (let match; (match = ${see(`${re}.exec(text)`)}) !== null; ) {
      ${work}
      if (match[0] === "") ${re}.lastIndex += text.codePointAt(match.index) > 0xffff ? 2 : 1;
    }`;

const eachRe2jsMatch = (work) => (re) =>
  `
    for (const found = ${re}.matcher(text); found.find(); ) {
      ${work}
    }`;

const testEach = (re, see = (result) => result) => `if (${see(`${re}.test(text)`)}) total++;`;

const execEach = (re, see = (result) => result) => `
    {
      const match = ${see(`${re}.exec(text)`)};
      if (match !== null) total += match[0].length + (match[match.length - 1] ?? "").length;
    }`;

const lengthOf = (call) => ({ body: (re, see) => `total += ${see(call(re))}?.length ?? 0;` });

export const MODELS = {
  test: { body: testEach, re2js: testEach },
  exec: { body: execEach, re2js: execEach },
  count: { body: eachMatch("total++;"), re2js: eachRe2jsMatch("total++;") },
  // For patterns that cannot match the empty text. No match object is made, so this times the search alone.
  "count-tests": {
    body: (re, see) => `for (${re}.lastIndex = 0; ${re}.test(text); total++) ${see(`${re}.lastIndex`)};`,
  },
  "count-spans": {
    body: eachMatch("total += match[0].length;"),
    re2js: eachRe2jsMatch("total += found.end() - found.start();"),
  },
  "count-captures": {
    body: eachMatch("for (let i = 0; i < match.length; i++) if (match[i] !== undefined) total++;"),
    re2js: eachRe2jsMatch("for (let i = 0; i <= found.groupCount(); i++) if (found.start(i) >= 0) total++;"),
  },
  "replace-text": lengthOf((re) => `text.replace(${re}, "_")`),
  "replace-template": lengthOf((re) => `text.replace(${re}, "$2 $1")`),
  "replace-function": lengthOf((re) => `text.replace(${re}, (found) => found.toUpperCase())`),
  split: lengthOf((re) => `text.split(${re})`),
  match: lengthOf((re) => `text.match(${re})`),
  search: { body: (re, see) => `total += ${see(`text.search(${re})`)};` },
  matchAll: {
    body: (re, see) => `for (const match of text.matchAll(${re})) total += ${see("match")}[0].length;`,
  },
};
