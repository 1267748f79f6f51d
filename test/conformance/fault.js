// This file also runs in other engines' shells, so it imports nothing.

/** `groups` in a form whose JSON does not depend on their order. */
const plainGroups = (groups) => Object.entries(groups ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));

/** What is wrong with the results of `re`, if anything. Each method may run on different code. */
export function faultOf(re, { input, lastIndex = 0, spans, groups, syntax }) {
  const from = (call) => {
    re.lastIndex = lastIndex;
    return call();
  };
  const match = from(() => re.exec(input));
  const found = {
    test: from(() => re.test(input)),
    index: match?.index,
    // A POSIX case may list only its first groups.
    captures: match?.slice(0, syntax ? spans?.length : undefined).map((text) => ({ text })),
    spans: match?.indices?.slice(0, syntax ? spans?.length : undefined).map((span) => span ?? null),
    groups: plainGroups(match?.groups),
  };
  const expected = {
    test: !!spans,
    index: spans?.[0][0],
    captures: spans?.map((span) => ({ text: span ? input.slice(...span) : undefined })),
    spans: (re.hasIndices && spans) || undefined,
    groups: plainGroups(groups),
  };
  if (JSON.stringify(found) !== JSON.stringify(expected)) return `gave ${JSON.stringify(found)}`;
}
