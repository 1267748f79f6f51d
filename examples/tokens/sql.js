import { tokenizer } from "regex-aot";

const KEYWORDS =
  "and as asc by create delete desc from group having in insert into is join left like limit not null on or order select set table update values where";

/** SQL writes a quotation mark inside a quotation twice. */
const unquote = (text) => text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);

/** The tokens of SQL. Keywords come in any letter case, and their value is the upper one. */
export const sql = tokenizer(
  {
    name: /[\p{L}_][\p{L}\p{M}\d_]*/u,
    keyword: { match: KEYWORDS.split(" "), ignoreCase: true, value: (text) => text.toUpperCase() },
    quotedName: { match: /"(?:[^"]|"")*"/, value: unquote },
    string: { match: /'(?:[^']|'')*'/, value: unquote },
    number: { match: /\d+(?:\.\d+)?(?:e[+-]?\d+)?/i, value: Number },
    parameter: /\?|[:$]\w+/,
    operator: ["=", "<>", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "||"],
    punctuation: ["(", ")", ",", ";", "."],
  },
  { skip: [/\s+/, /--.*/, /\/\*[\s\S]*?\*\//], positions: true },
);
