// Between them, these patterns use every helper of regex-aot/runtime. Add to the end, and change nothing.
import { check, regex, tokenize, tokenizer } from "regex-aot";

const byte = check(/\d+/, (digits) => digits < 256);

export const patterns = [
  regex("needle", "g"),
  regex("needle in hay", "gi"),
  regex("needle|straw|pitchfork|barn|tractor|wagon", "g"),
  regex("(?<word>\\p{L}+) (\\d+)", "dgu"),
  regex("^(a+)+$", "gm"),
  regex('"(.*?)"', "g"),
  regex("(\\w+) \\1(?=.*hay)", "g"),
  regex("<.*>", "g"),
  regex(".*[^A-Z]|[A-Z]", "g"),
  regex("^(?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)", "g"),
  regex("(?:a|ab|b)+[^]*$", "g"),
  regex(";|\\{", "g"),
  regex("(?:a?b??|c){1,40}(?:a|b)*a[ab]{12}", "g"),
  regex("(a|ab)(c|bcd)(d*)", { syntax: "extended", flags: "g" }),
  regex("end\\d{3}", { partial: true, flags: "g" }),
  regex({ flags: "g" })`\b${byte}\b`,
  regex("needle|straw|tractor|meadow", "gi"),
  regex("\\b[a-z]{1,3}\\b", "g"),
  regex("\\S+", "g"),
];

const rules = { word: /\p{L}+/u, keyword: ["in"], number: /\d+/, doubled: /([<>])\1/ };

export const tokenizers = [
  (text) => tokenize(rules, text, { skip: /\s+/, onError: "token", positions: true }),
  (text) => [...tokenizer({ word: /[a-z]+/, number: /\d+/ }, { onError: "token" }).iterate(text)],
  (text) => {
    const lexer = tokenizer(
      {
        repeated: /(\w+) \1/,
        before: /[a-z]+(?= *[<{])/,
        keyword: { match: ["in", "needle"], ignoreCase: true },
        number: { match: /\d+/, value: Number },
        open: { match: '"', push: "quoted" },
        other: { fallback: true },
      },
      { order: "first", modes: { quoted: { close: { match: '"', pop: true }, text: { fallback: true } } } },
    );
    const cursor = lexer.cursor(text, { start: 2 });
    const stream = lexer.stream();
    const taken = [cursor.peek("quoted"), cursor.next(), cursor.save()];
    return [taken, lexer.tokenize(text), lexer.scan(text), stream.write(text), stream.end()];
  },
];
