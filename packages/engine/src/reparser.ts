import { keepingStatics } from "@regex-aot/runtime";
import { type Pattern, parseText } from "@regex-aot/syntax";

/**
 * Returns a function that gives `pattern` once, and after that parses it again. A tree is many times as large as its
 * source, and most patterns need theirs only for the first call.
 */
export const reparser = (pattern: Pattern): (() => Pattern) => {
  const { source, flags, checks, native, stepLimit } = pattern;
  let kept: Pattern | undefined = pattern;
  return () => {
    const parsed =
      kept ?? keepingStatics(() => parseText({ source, flags, checks, native, stepLimit, canonical: true }));
    kept = undefined;
    return parsed;
  };
};
