// A tokenizer that is written to be plainly right: it tries each rule as a sticky host RegExp.

const stringsOver = (characters, maxLength) =>
  maxLength
    ? [...characters].flatMap((char) =>
        ["", ...stringsOver(characters, maxLength - 1)].map((rest) => char + rest),
      )
    : [];

/** Generated rules tell no other characters apart than these. */
const SHORT_STRINGS = [
  ...new Set([...stringsOver("abABcſéÉ! \t\n\r\u2028😀\ud83d", 3), ...stringsOver("ab😀 ", 6)]),
];
const HAS_ASSERTION = /\(\?<?[=!]|\\[bB1]|\$|(?<!\[)\^/;

const toRule = (type, given) => {
  const { match = [], ...actions } = given.constructor === Object ? given : { match: given };
  const rank = (item) => (typeof item === "string" ? item.length : 0);
  const patterns = [match]
    .flat()
    .sort((a, b) => rank(b) - rank(a))
    .map((item) => new RegExp(item));
  const whole = patterns.map(({ source, flags }) => new RegExp(`^(?:${source})$`, flags.replace("m", "")));
  let strings;
  return {
    type,
    ...actions,
    sticky: patterns.map(({ source, flags }) => new RegExp(source, `${flags}y`)),
    byOrder: patterns.some(({ source }) => HAS_ASSERTION.test(source)),
    has: (text) => whole.some((pattern) => pattern.test(text)),
    get strings() {
      strings ??= SHORT_STRINGS.filter(this.has);
      return strings;
    },
  };
};

/** Two rules that differ only on long strings look alike here, so generated rules are short. */
const isNarrower = (inner, outer) =>
  !inner.byOrder &&
  !outer.byOrder &&
  inner.strings.length < outer.strings.length &&
  inner.strings.every(outer.has);

const winner = (order, rules, text, at) => {
  const insidePair = at > 0 && text.codePointAt(at - 1) > 0xffff;
  const ends = rules.map(({ sticky }) => {
    const all = sticky.map((pattern) => {
      pattern.lastIndex = at;
      return !(insidePair && pattern.unicode) && pattern.test(text) ? pattern.lastIndex : at;
    });
    return order === "first" ? (all.find((end) => end > at) ?? at) : Math.max(at, ...all);
  });
  const first = ends.findIndex((end) => end > at);
  if (order === "first" && first >= 0) return { end: ends[first], rule: rules[first] };
  const end = Math.max(at, ...ends);
  if (end === at) return undefined;
  const tied = rules.filter((_, index) => ends[index] === end);
  return { end, rule: tied.find((rule) => !tied.some((other) => other !== rule && isNarrower(other, rule))) };
};

const after = (text, at) => at + (text.codePointAt(at) > 0xffff ? 2 : 1);

const winnerOrFallback = (order, rules, text, at) => {
  const found = winner(order, rules, text, at);
  const rule = rules.find(({ fallback }) => fallback);
  if (found || !rule) return found;
  let end = after(text, at);
  while (end < text.length && !winner(order, rules, text, end)) end = after(text, end);
  return { rule, end };
};

const placeOf = (text, offset) => {
  const ends = [...text.matchAll(/\r\n?|\n/g)]
    .map((end) => end.index + end[0].length)
    .filter((end) => end <= offset);
  return { line: ends.length + 1, column: offset - (ends.at(-1) ?? 0) + 1 };
};

/** Returns a function from a text to its tokens, or to the place of the error. */
export const referenceTokenizer = (rules, { skip, separator, modes, positions, onError, order }) => {
  const ruleSets = Object.fromEntries(
    Object.entries({ main: rules, ...modes }).map(([name, set]) => [
      name,
      Object.entries(set).map(([type, rule]) => toRule(type, rule)),
    ]),
  );
  if (skip) ruleSets.main.push(toRule("skip", { match: skip, skip: true }));
  const separators = separator ? [{ ...toRule("separator", separator), byOrder: true, separates: true }] : [];

  return (text) => {
    const tokens = [];
    const add = (type, start, end) =>
      tokens.push({
        type,
        value: text.slice(start, end),
        start,
        end,
        ...(positions && placeOf(text, start)),
      });
    const stack = ["main"];
    let last;
    for (let at = 0; at < text.length; ) {
      const own = ruleSets[stack.at(-1)];
      const isDue = separator && last === "token";
      const inGap = isDue && winner(order, [...separators, ...own.filter((rule) => rule.skip)], text, at);
      const { rule, end } = inGap ||
        winnerOrFallback(order, [...own, ...separators], text, at) || { end: after(text, at) };
      if (!rule || (isDue && !inGap) || (rule.separates && last === "separator") || (rule.pop && !stack[1])) {
        if (onError !== "token") return { offset: at, ...placeOf(text, at) };
        const previous = tokens.at(-1);
        add("error", previous?.type === "error" && previous.end === at ? tokens.pop().start : at, end);
        last = undefined;
      } else {
        if (!rule.skip) last = rule.separates ? "separator" : "token";
        if (!rule.skip && !rule.separates) add(rule.type, at, end);
        if (rule.pop || rule.next) stack.pop();
        if (rule.push || rule.next) stack.push(rule.push ?? rule.next);
      }
      at = end;
    }
    return tokens;
  };
};
