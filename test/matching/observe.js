// This file also runs in other engines' shells, so it imports nothing.

const shown = (match) =>
  match && [[...match], match.index, match.groups, match.indices, match.indices?.groups];

/** Like JSON, in which Hermes would leave a lone surrogate unescaped. */
const written = (value) =>
  typeof value === "object"
    ? `{${Object.entries(value).map(([key, part]) => `${key}:${written(part)}`)}}`
    : `${typeof value}(${value})`;

/** What the methods of a pattern object give on a text. */
export function observe(re, text, lastIndex, template) {
  const from = (use) => {
    re.lastIndex = lastIndex;
    return [use(), re.lastIndex];
  };
  return {
    exec: from(() => shown(re.exec(text))),
    test: from(() => re.test(text)),
    match: from(() => shown(text.match(re))),
    matchAll: re.global && from(() => [...text.matchAll(re)].map(shown)),
    replace: from(() => text.replace(re, template)),
    replaceAll: re.global && from(() => text.replaceAll(re, (...parts) => written(parts))),
    search: from(() => text.search(re)),
    split: from(() => text.split(re)),
  };
}
