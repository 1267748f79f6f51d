import {
  type Definition,
  hostRegExp,
  type Matcher,
  type OwnDefinition,
  WANT_GROUPS,
  WANT_TEST,
} from "@regex-aot/runtime";

/** The host's RegExp as a matcher. Only with flag `d`, which is slow, does it tell where the groups are. */
const hostMatcher = (
  { source, flags }: RegExp,
  { names }: Definition,
  withGroups: boolean,
): Matcher | undefined => {
  const others = [...flags].filter((flag) => flag !== "d" && flag !== "g").join("");
  const re = hostRegExp(source, `${withGroups ? "d" : ""}g${others}`);
  const slots = new Int32Array(2 * names.length);
  return (
    re && {
      slots,
      find(text, from, want) {
        re.lastIndex = from;
        if (want === WANT_TEST) return re.test(text) ? 0 : -1;
        const match = re.exec(text);
        if (!match) return -1;
        slots[0] = match.index;
        for (let group = 1; withGroups && group < names.length; group++)
          slots.set((match.indices as RegExpIndicesArray)[group] ?? [-1, -1], 2 * group);
        return re.lastIndex;
      },
    }
  );
};

const hostMatchers = /*#__PURE__*/ [0, 1].map(() => new WeakMap<RegExp, Matcher | undefined>());

/** The matcher for all of an operation's searches of this text: the host, where the pattern's tier allows. */
export const matcherFor = (definition: Definition, text: string, want: number): Matcher => {
  const { chooseHost } = definition as OwnDefinition;
  const host = want === WANT_TEST ? chooseHost?.(text, false, 0) : chooseHost?.(text, true);
  if (!host) return definition.matcher();
  const withGroups = want === WANT_GROUPS && definition.names.length > 1;
  const known = hostMatchers[+withGroups];
  if (!known.has(host)) known.set(host, hostMatcher(host, definition, withGroups));
  return known.get(host) ?? definition.matcher();
};
