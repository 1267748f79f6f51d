import { regexSet } from "regex-aot";

const compiled = regexSet({
  word: "needle",
  cased: /NEEDLE/i,
  tag: /<+(?<name>\w)>/,
  quoted: /"([^"]*)"/,
  twice: /(needle) \1/,
  ahead: /straw(?= in)/,
  counted: /hay.{0,20}\{/,
  address: /\d+\.\d+\.255/,
  beetle: /жук/iu,
  last: /end\d$/,
  barn: /(?:barn|shed)+? /,
  digits: /\d{3}/,
  capitals: /[A-Z]{3}/,
  pair: /\w\s\w/,
  lower: /\b[a-z]{5}\b/,
  mixed: /[a-z]\d/,
  spaces: /\s\s/,
});

export default (source, text) =>
  [compiled, regexSet([/needle/, /\d+/]), regexSet([source])].flatMap((set) =>
    [text, `${"~".repeat(50_000)}${text}`].map((input) => [
      set.test(input),
      set.which(input),
      set.first(input),
      Array.from(set.matchAll(input), ({ key, match }) => [key, match.index, ...match]),
    ]),
  );
