import type { Definition, GroupNames, Matcher } from "../matcher.ts";
import { textSlice } from "../text/read.ts";
import type { BuiltMatcher } from "./definition.ts";

/** The `groups` object for one value for each group, or `undefined` if no group has a name. */
export const namedGroups = <Value>(
  names: GroupNames,
  values: readonly Value[],
): Record<string, Value> | undefined => {
  let groups: Record<string, Value> | undefined;
  for (let group = 1; group < names.length; group++) {
    const name = names[group];
    if (!name) continue;
    groups ??= Object.create(null) as Record<string, Value>;
    groups[name] ??= values[group];
  }
  return groups;
};

/** Adds the text of each group of the last match, from group 1 on. On these arrays, V8 does not inline `push`. */
export const pushGroups = (values: unknown[], names: GroupNames, slots: Int32Array, text: string): void => {
  for (let slot = 2; slot < 2 * names.length; slot += 2)
    values[values.length] = slots[slot] < 0 ? undefined : textSlice(text, slots[slot], slots[slot + 1]);
};

/** The `exec` array for the last search of a matcher, which wanted groups and returned `end`. */
export const buildMatch = (
  definition: Pick<Definition, "names" | "flags">,
  text: string,
  end: number,
  { slots, partial }: Matcher,
): RegExpExecArray => {
  const { names } = definition;
  const match = [textSlice(text, slots[0], end)] as unknown as RegExpExecArray & { partial?: true };
  pushGroups(match, names, slots, text);
  match.index = slots[0];
  match.input = text;
  match.groups = namedGroups(names, match);
  if (definition.flags[0] === "d") {
    const indices = match.map((value, group) =>
      value === undefined ? value : [slots[2 * group], slots[2 * group] + value.length],
    ) as RegExpIndicesArray;
    indices.groups = namedGroups(names, indices) as RegExpIndicesArray["groups"];
    match.indices = indices;
  }
  if (partial) match.partial = partial;
  return match;
};

/** Gives `matchOf` to a matcher that has no generated one. */
export const withMatchOf = (
  matcher: Matcher & Partial<BuiltMatcher>,
  definition: Pick<Definition, "names" | "flags">,
): BuiltMatcher => {
  matcher.matchOf ??= (text, end) => buildMatch(definition, text, end, matcher);
  return matcher as BuiltMatcher;
};
