import { range, setSource } from "./bracket.ts";
import {
  at,
  codeOf,
  eat,
  escaped,
  HEX_DIGITS,
  HOLE,
  hasFlag,
  isAlphanumeric,
  more,
  next,
  oneOf,
  options,
  out,
  run,
  text,
  unicode,
  write,
} from "./scanner.ts";

/** Passes the rest of the escape at `from`, and returns its character where that is plain to see. */
const escapedCode = (from: number): number | undefined => {
  const char = escaped(from);
  const braced = char === "u" && unicode && eat("{");
  const hex = oneOf(char, "xu") && run(HEX_DIGITS, braced ? Infinity : char === "x" ? 2 : 4);
  if (braced) eat("}");
  return hex ? parseInt(hex, 16) : isAlphanumeric(char) ? undefined : codeOf(char);
};

/** Copies JavaScript syntax, and rewrites its ranges for a locale. */
export const javascript = (): void => {
  /** How many classes are open. */
  let depth = 0;
  /** For a part of `out` inside a class, the character that it stands for, where that is known. */
  const codes: (number | undefined)[] = [];

  while (at < text.length) {
    const gap = at;
    if (!depth) more();
    if (at > gap) write(" ", gap);
    const from = at;
    const char = next();
    let code: number | undefined;

    if (char === "\\") code = escapedCode(from);
    else if (char === "[" && (!depth || hasFlag("v"))) {
      depth++;
      eat("^");
    } else if (char === "]" && depth) depth--;
    else if (char && char !== HOLE && !(char === "-" && hasFlag("v") && eat("-"))) code = codeOf(char);

    const low = codes[out.length - 2];
    if (
      depth &&
      options.locale &&
      low !== undefined &&
      code !== undefined &&
      out[out.length - 1][0] === "-"
    ) {
      const start = out.splice(-2)[0][1];
      codes.length = out.length;
      write(setSource(range(low, code, start)), start);
    } else {
      if (depth) codes[out.length] = code;
      write(text.slice(from, at), from);
    }
  }
};
