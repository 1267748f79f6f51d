import { glob } from "./glob.ts";
import { javascript } from "./javascript.ts";
import { perl } from "./perl/index.ts";
import { posix } from "./posix.ts";
import { begin, fail, out, type TranslateOptions } from "./scanner.ts";

export { needsLongest } from "./needs-longest.ts";

export interface Translation {
  /** JavaScript syntax, still to be read with `verbose`. */
  source: string;
  /** For each index of `source`, and for its end, where in the text that came from. */
  offsets: number[];
  /** The grammar asks for POSIX's rules. */
  longest: boolean;
  /** The grammar matches only entire inputs. */
  whole: boolean;
  /** `source` may hold the syntax that only our front ends write, and none of it is the user's. */
  internal: boolean;
}

/** For any other locale, `Intl` would use the machine's own, and builds would differ. */
const isKnown = (locale: string): unknown => {
  try {
    return Intl.Collator.supportedLocalesOf(locale)[0];
  } catch {
    return false;
  }
};

/** Rewrites a pattern of any grammar in JavaScript's syntax. */
export const translate = (text: string, syntax: string, options: TranslateOptions): Translation => {
  const longest = ["basic", "extended", "awk", "grep", "egrep"].includes(syntax);
  const whole = syntax === "glob" || syntax === "wildcard";
  const offsets: number[] = [];
  let source = "";
  begin(text, options);
  if (options.locale !== undefined && !isKnown(options.locale)) {
    fail(`Unknown locale "${options.locale}"`, "flags", 0);
  }
  if (longest) posix(syntax);
  else if (whole) glob(syntax === "glob");
  else if (syntax === "perl") perl();
  else if (syntax === "js") javascript();
  else fail(`Unknown syntax "${syntax}"`, "flags", 0);
  for (const [part, offset] of out) {
    source += part;
    while (offsets.length < source.length) offsets.push(offset);
  }
  offsets.push(text.length);
  return { source, offsets, longest, whole, internal: syntax === "perl" };
};
