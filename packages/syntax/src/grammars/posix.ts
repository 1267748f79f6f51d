import { bracket } from "./bracket.ts";
import {
  at,
  codeOf,
  control,
  DIGITS,
  eat,
  escaped,
  fail,
  hasFlag,
  isAlphanumeric,
  literal,
  more,
  next,
  OCTAL_DIGITS,
  oneOf,
  out,
  plain,
  run,
  text,
  write,
} from "./scanner.ts";

/** RE_DUP_MAX, as in the GNU C library. */
const MOST_REPEATS = 32767;

/** The word anchors of GNU, Boost and vi. They end in an assertion that takes no quantifier. */
export const WORD_START = "(?=\\w)\\b";
export const WORD_END = "(?<=\\w)\\b";

/** The character of the awk escape whose backslash is at `from`. */
const awkEscape = (from: number): number => {
  const octal = run(OCTAL_DIGITS, 3);
  if (octal) return parseInt(octal, 8);
  const char = escaped(from);
  return control(char) || (isAlphanumeric(char) ? fail("Unknown escape", "escape", from) : codeOf(char));
};

/** Source for the interval whose brace at `from` has been passed. */
const interval = (from: number, close: string): string => {
  const min = run(DIGITS);
  const comma = run(",", 1);
  const max = run(DIGITS);
  if (!text.includes(close, at)) fail("Unclosed {", "brace", from);
  if (!eat(close) || !(min || comma) || +min > +(max || MOST_REPEATS) || +max > MOST_REPEATS) {
    fail("Invalid repeat count", "badbrace", from);
  }
  return `{${+min}${comma}${max}}`;
};

export const posix = (syntax: string): void => {
  const basic = syntax === "basic" || syntax === "grep";
  const awk = syntax === "awk";
  const lines = syntax.endsWith("grep");
  const newline = hasFlag("m");
  /** For each open group, its number and its place in `out`. */
  const open: [number, number][] = [];
  const closed: boolean[] = [];
  let groups = 0;
  /** The place in `out` of what a quantifier would repeat, or -1. */
  let atom = -1;
  let repeated = false;
  let first = true;

  while (more()) {
    const from = at;
    let char = next();
    const quoted = char === "\\";
    if (quoted && !(awk && isAlphanumeric(text[at]))) char = escaped(from);
    // A backslash turns these operators on in the basic grammar, and off in the extended one.
    const operator = oneOf(char, "(){+?|") ? quoted === basic : !quoted;
    const wasFirst = first;
    first = false;

    if (operator && oneOf(char, "*+?{") && (atom >= 0 || !basic || char === "{")) {
      if (atom < 0) fail("Nothing to repeat", "badrepeat", from);
      // JavaScript would read a second quantifier as lazy or possessive.
      if (repeated) {
        out[atom][0] = `(?:${out[atom][0]}`;
        write(")", from);
      }
      write(char === "{" ? interval(from, basic ? "\\}" : "}") : char, from);
      repeated = true;
      continue;
    }
    repeated = false;
    atom = out.length;
    const assertion = (source: string) => {
      write(source, from);
      atom = -1;
    };

    if (!operator) {
      if (awk && quoted && at === from + 1) write(literal(awkEscape(from)), from);
      else if (awk || !quoted || !(isAlphanumeric(char) || oneOf(char, "<>"))) write(plain(char), from);
      else if (oneOf(char, "<>bB"))
        assertion(char === "<" ? WORD_START : char === ">" ? WORD_END : `\\${char}`);
      else if (oneOf(char, "wWsStnvfr")) write(`\\${char}`, from);
      else if (+char)
        write(closed[+char] ? `(?:\\${char})` : fail("No such group yet", "backref", from), from);
      else fail("Unknown escape", "escape", from);
    } else if (char === "(" || char === "|" || (lines && char === "\n")) {
      if (char === "(") open.push([++groups, atom]);
      assertion(char === "(" ? char : "|");
      first = true;
    } else if (char === ")") {
      const [group, place] = open.pop() ?? fail("Unmatched )", "paren", from);
      closed[group] = true;
      atom = place;
      write(char, from);
    } else if (char === "^" && (wasFirst || !basic)) {
      assertion(newline ? "^(?<![^\\n])" : char);
    } else if (
      char === "$" &&
      (!basic || (lines && text[at] === "\n") || !more() || (text[at] === "\\" && oneOf(text[at + 1], ")|")))
    ) {
      assertion(newline ? "$(?![^\\n])" : char);
    } else if (char === "[") {
      bracket(from, eat("^"), newline ? [10, 11] : [], awk ? awkEscape : undefined);
    } else {
      write(char === "." ? (newline && !hasFlag("s") ? "[^\\n]" : "[\\s\\S]") : plain(char), from);
    }
  }
};
