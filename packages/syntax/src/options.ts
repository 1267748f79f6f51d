import type { Native } from "@regex-aot/runtime";
import { flagsError } from "./errors.ts";

/** The languages that a pattern can be written in. */
export type Syntax = "js" | "perl" | "basic" | "extended" | "awk" | "grep" | "egrep" | "glob" | "wildcard";

/** How to read a pattern, and what counts as a match. */
export interface PatternOptions {
  /** As in JavaScript: any of `dgimsuvy`. */
  flags?: string;
  /** The language of the pattern. The default is `"js"`. */
  syntax?: Syntax;
  /** Only a match of the entire input counts. */
  whole?: boolean;
  /** White space and `#` comments outside classes are ignored. */
  verbose?: boolean;
  /** No group captures. */
  noCaptures?: boolean;
  /** An empty match is no match. */
  notEmpty?: boolean;
  /** `^` does not match at the start of the input. */
  notBol?: boolean;
  /** `$` does not match at the end of the input. */
  notEol?: boolean;
  /** Where there is no full match but the input ends inside a possible one, return that, with `partial: true`. */
  partial?: boolean;
  /** The locale for `[[=a=]]` and for ranges in collating order. */
  locale?: string;
  /** When the host's RegExp may match, where its work is proved to be bounded. It overrides the plugin's option. */
  native?: Native;
  /** The steps after which a search with a backreference or a `check` throws. It overrides the plugin's option. */
  stepLimit?: number;
}

export const NATIVE_VALUES: readonly unknown[] = ["auto", "never", "prefer"];

const TEXT_OPTIONS = ["flags", "syntax", "locale", "native"];
const SWITCHES = ["whole", "verbose", "noCaptures", "notEmpty", "notBol", "notEol", "partial"];

export const checkOptions = (options: PatternOptions, pattern: string): void => {
  for (const [name, value] of Object.entries(options)) {
    const type = TEXT_OPTIONS.includes(name)
      ? "string"
      : SWITCHES.includes(name)
        ? "boolean"
        : name === "stepLimit"
          ? "number"
          : flagsError(`Unknown option "${name}"`, pattern);
    if (value !== undefined && typeof value !== type)
      flagsError(`Option "${name}" must be a ${type}`, pattern);
  }
  if (!((options.stepLimit ?? 1) >= 1)) flagsError('Option "stepLimit" must be 1 or more', pattern);
  if (!NATIVE_VALUES.includes(options.native ?? "auto"))
    flagsError(`Option "native" must be "auto", "never" or "prefer", not "${options.native}"`, pattern);
};
