// Each language is one list of rules, from which every library's lexer is written in its own idiom. The rules
// stand in the order that a first-match lexer needs.

import { dependencyText } from "../support/texts.js";

const words = (text) => text.trim().split(/\s+/);

const JSON_FILES = ["../package-lock.json", "webpack/schemas/WebpackOptions.json", "mime-db/db.json"];

const JSON_LEXER = {
  skip: /[ \t\r\n]+/,
  rules: {
    string: { pattern: /"(?:[^"\\\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/ },
    number: { pattern: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/ },
    ...Object.fromEntries(words("{ } [ ] : , true false null").map((text) => [text, { literals: [text] }])),
  },
};

/**
 * Each of `texts` takes one call. A rule has a `pattern` or `literals`. `keywords` are literals that the rule
 * "name" would also match.
 */
export const LANGUAGES = [
  { name: "JSON, three files", texts: () => JSON_FILES.map(dependencyText), ...JSON_LEXER },
  { name: "JSON, the three joined", texts: () => [JSON_FILES.map(dependencyText).join("")], ...JSON_LEXER },
  {
    name: "JavaScript",
    texts: () => [dependencyText("@babel/parser/lib/index.js")],
    skip: /[ \t\r\n]+/,
    rules: {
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
];
