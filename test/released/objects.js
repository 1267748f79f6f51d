// Pattern objects without flag g, and those that a function keeps to itself. Change nothing here.
import { regex } from "regex-aot";

export const table = [regex("ne+dle"), regex("(?<=a )(\\w+) \\1"), regex("^(a+)+$", { native: "prefer" })];

const firstEnd = (text) => {
  const word = regex("[a-z]+", "g");
  word.test(text);
  return word.lastIndex;
};

export default (source, text) => [
  table.map((re) => [re.test(source), re.exec(text)]),
  text.replace(regex("\\d+", "g"), "#"),
  firstEnd(text),
];
