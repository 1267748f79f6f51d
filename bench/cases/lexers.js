// Each language is one list of rules, from which every library's lexer is written in its own idiom. The rules
// stand in the order that a first-match lexer needs.

import { seededRandom } from "../support/random.js";
import { dependencyText, prose } from "../support/texts.js";

const words = (text) => text.trim().split(/\s+/);

const space = { pattern: /[ \t\r\n]+/, lineBreaks: true, skip: true };

const JSON_FILES = ["../package-lock.json", "webpack/schemas/WebpackOptions.json", "mime-db/db.json"];

const script = () => dependencyText("@babel/parser/lib/index.js");

/** No dependency holds much SQL, so this makes statements of a few common shapes. */
function sqlText() {
  const random = seededRandom(1);
  const pick = (items) => items[random(items.length)];
  const names = words(
    "id name orders customer_id created_at total items price status invoices region updated",
  );
  const name = () => pick(names);
  const value = () =>
    pick([`${random(1000)}`, `${random(100)}.${random(100)}`, `'${name()} it''s ${name()}'`, "NULL"]);
  const some = (make, glue = ", ") => Array.from({ length: 1 + random(5) }, make).join(glue);
  const condition = () =>
    some(() => `${name()}.${name()} ${pick(["=", "<>", "<=", ">"])} ${value()}`, "\n  AND ");
  const shapes = [
    () =>
      `SELECT ${some(name)}\nFROM ${name()} LEFT JOIN ${name()} ON ${condition()}\nORDER BY ${name()} DESC;`,
    () => `select count(*), ${some(name)} from ${name()} where ${condition()} group by ${name()} limit 10;`,
    () => `INSERT INTO ${name()} (${some(name)}) VALUES (${some(value)});`,
    () => `-- ${some(name, " ")}\nUpdate ${name()} Set ${name()} = ${value()} Where ${condition()};`,
  ];
  return Array.from({ length: 3000 }, () => pick(shapes)()).join("\n");
}

/** Real prose, with a tag in place of about every twelfth space. */
function templateText() {
  const random = seededRandom(1);
  const tags = [
    " {{ user.name }} ",
    ' {{ price | round(2, "up") }} ',
    " {{ if count > 10 }} ",
    " {{ end }} ",
  ];
  return prose()
    .replaceAll(/\{+/g, "{")
    .replaceAll(" ", () => (random(12) ? " " : tags[random(tags.length)]));
}

/**
 * A rule has a `pattern` or `literals`. `keywords` are literals that the rule "name" would also match. A `fallback` also
 * has a pattern, for the library that has no such rule.
 */
export const LANGUAGES = [
  {
    name: "JSON",
    text: () => JSON_FILES.map(dependencyText).join(""),
    modes: {
      main: {
        space,
        string: { pattern: /"(?:[^"\\\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/ },
        number: { pattern: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/ },
        ...Object.fromEntries(
          words("{ } [ ] : , true false null").map((text) => [text, { literals: [text] }]),
        ),
      },
    },
  },
  {
    name: "JavaScript",
    text: script,
    modes: {
      main: {
        space,
        comment: { pattern: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//, lineBreaks: true },
        string: { pattern: /"(?:[^"\\\n]|\\[^\n])*"|'(?:[^'\\\n]|\\[^\n])*'/ },
        template: { pattern: /`(?:[^`\\]|\\[\s\S])*`/, lineBreaks: true },
        number: { pattern: /0[xX][0-9a-fA-F]+|\d+(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+/ },
        keyword: {
          keywords:
            words(`break case catch class const continue debugger default delete do else export extends false
            finally for function if import in instanceof let new null return super switch this throw true try typeof
            var void while with yield`),
        },
        name: { pattern: /[a-zA-Z_$][a-zA-Z0-9_$]*/ },
        operator: {
          literals:
            words(`>>>= === !== **= <<= >>= >>> ... &&= ||= ??= => == != <= >= && || ?? ?. ++ -- += -= *= /= %=
            &= |= ^= << >> ** + - * / % & | ^ ! ~ < > = ? : .`),
        },
        punctuation: { pattern: /[{}()[\];,]/ },
        // Regex literals take a parser to find, so what is in them comes out as other tokens, and as this one.
        other: { pattern: /[\\#@"'`\x7f-\uffff]/ },
      },
    },
  },
  {
    name: "SQL",
    text: sqlText,
    modes: {
      main: {
        space,
        comment: { pattern: /--[^\n]*/ },
        string: { pattern: /'(?:[^']|'')*'/, lineBreaks: true },
        number: { pattern: /\d+(?:\.\d+)?/ },
        keyword: {
          keywords:
            words(`and as asc by create delete desc from group having in insert into is join left like limit not
            null on or order select set table update values where`),
          ignoreCase: true,
        },
        name: { pattern: /[a-zA-Z_][a-zA-Z0-9_]*/ },
        operator: { literals: words("<> <= >= != = < > + - * /") },
        punctuation: { pattern: /[(),;.]/ },
      },
    },
  },
  {
    name: "Template",
    text: templateText,
    modes: {
      main: {
        open: { literals: ["{{"], push: "tag" },
        text: { fallback: true, pattern: /(?:[\0-z|-\uffff]+|\{(?!\{))+/ },
      },
      tag: {
        space,
        close: { literals: ["}}"], pop: true },
        string: { pattern: /"[^"\n]*"/ },
        number: { pattern: /\d+/ },
        keyword: { keywords: words("if else end for in") },
        name: { pattern: /[a-zA-Z_][a-zA-Z0-9_]*/ },
        operator: { pattern: /[.|(),<>]/ },
      },
    },
  },
];

const withRule = (name, rules) => ({
  name,
  text: script,
  modes: { main: { space, ...rules, name: { pattern: /[a-z]+/ }, other: { pattern: /[^a-z \t\r\n]/ } } },
});

/** One lexer, first alone and then with a rule that no plain DFA can run and that starts as its names do. */
export const EXTRA_RULES = [
  withRule("Names alone", {}),
  withRule("With a lookahead", { extra: { pattern: /[a-z]+(?= *\()/ } }),
  withRule("With a backreference", { extra: { pattern: /([a-z]+)\.\1/ } }),
];
