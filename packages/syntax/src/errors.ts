import { RegexError, type RegexErrorCode, RegexLimitError } from "@regex-aot/runtime";

/** Reports a fault at `offset` of the text being read. */
export type Fail = (reason: string, code: RegexErrorCode, offset: number) => never;

/** Throws for faults in `pattern`. The message quotes the text around the place. */
export const failIn =
  (pattern: string): Fail =>
  (reason, code, offset) => {
    const from = Math.max(offset - 60, 0);
    const excerpt = `${from ? "…" : ""}${pattern.slice(from, offset + 60)}${pattern[offset + 60] ? "…" : ""}`;
    throw new RegexError(`${reason} at offset ${offset} of /${excerpt}/`, code, offset, pattern);
  };

/** Throws for a fault in the flags or options of `pattern`, which has no place in its text. */
export const flagsError = (reason: string, pattern: string): never => {
  throw new RegexError(reason, "flags", 0, pattern);
};

/** Later stages recurse on the tree, so this bounds their stacks as well. */
const MAX_DEPTH = 250;
/** Nodes, with counted repeats unrolled. */
export const MAX_NODES = 250_000;
/** Characters of source. */
export const MAX_LENGTH = 1_000_000;
/** Range boundaries in all the sets that a pattern names: `\p{L}` has about 1,400. */
export const MAX_BOUNDARIES = 4_000_000;

export const checkLimit = (
  amount: number,
  limit: number,
  unit: string,
  code: "space" | "stack" = "space",
): void => {
  if (amount > limit) throw new RegexLimitError(`Pattern has more than ${limit} ${unit}`, code);
};

export const checkDepth = (depth: number): void => checkLimit(depth, MAX_DEPTH, "levels of nesting", "stack");

export const checkLength = (length: number): void => checkLimit(length, MAX_LENGTH, "characters");
