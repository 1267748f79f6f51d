// Calls that output takes from regex-aot itself: the runtime engine and the operations. Change nothing here.
import { count, grep, regex, replace, search, split, validate } from "regex-aot";

const word = regex("(\\w)(\\w*)", "g");

export default (source, text) => [
  text.match(regex(source, "gi")),
  validate(`(${source}`).code,
  count(word, text),
  grep(word, text.split(" ")),
  replace(word, text, "$2$1"),
  search(word, text).span(2),
  split(word, text),
];
