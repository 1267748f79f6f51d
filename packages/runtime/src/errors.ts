/** What is wrong with a pattern. */
export type RegexErrorCode =
  | "paren"
  | "brack"
  | "brace"
  | "badbrace"
  | "range"
  | "escape"
  | "backref"
  | "badrepeat"
  | "ctype"
  | "collate"
  | "group"
  | "flags";

/** A pattern, flag or option that is not valid. */
export class RegexError extends SyntaxError {
  /** The kind of fault. */
  declare readonly code: RegexErrorCode;
  /** Where the fault is, as an index into `pattern`. */
  declare readonly offset: number;
  /** The pattern as it was written. */
  declare readonly pattern: string;

  constructor(message: string, code: RegexErrorCode, offset: number, pattern: string) {
    super(message);
    // A class field would bring a helper into the bundle, for hosts that lack the syntax.
    Object.assign(this, { name: "RegexError", code, offset, pattern });
  }
}

/** Which limit was passed: pattern size, nesting depth, or the step limit of a match. */
export type RegexLimitCode = "space" | "stack" | "complexity";

/** A pattern that is too large or too deep, or a match that passed the step limit. */
export class RegexLimitError extends RangeError {
  /** The limit that was passed. */
  declare readonly code: RegexLimitCode;

  constructor(message: string, code: RegexLimitCode) {
    super(message);
    Object.assign(this, { name: "RegexLimitError", code });
  }
}
