import { type Matcher, type Methods, WANT_GROUPS, WANT_TEST } from "../matcher.ts";
import { buildMatch } from "./match-result.ts";
import { type OwnDefinition, search, textOf } from "./pattern-methods.ts";

/**
 * Gives `exec` and `test` to a matcher that has no generated ones. They are closures, so that a call site that
 * inlines one also knows the matcher.
 */
export const withMethods = (matcher: Matcher, definition: OwnDefinition): Matcher & Methods => {
  const { find } = matcher;
  return Object.assign(matcher, {
    exec(this: RegExp, input: string) {
      const text = textOf(input);
      const end = search(this, definition, find, text, WANT_GROUPS);
      return end < 0 ? null : buildMatch(definition, text, end, matcher);
    },
    test(this: RegExp, input: string) {
      return search(this, definition, find, textOf(input), WANT_TEST) >= 0;
    },
  });
};
