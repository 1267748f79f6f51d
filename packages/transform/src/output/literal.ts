import { quote } from "@regex-aot/codegen";

const keyText = (key: string): string =>
  `${key === "__proto__" ? '["__proto__"]' : /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key)}: `;

const remembered = (texts: Map<string, string>, key: string, spell: (key: string) => string): string => {
  if (!texts.has(key)) texts.set(key, spell(key));
  return texts.get(key) as string;
};

/** Joining items a batch at a time lets their small strings die young. */
const BATCH = 512;

const NOT_DATA = Symbol("not data");

/**
 * An expression that makes an equal value, or undefined if the value is more than data.
 * `object` is how the place in question spells the global `Object`.
 */
export const literalOf = (root: unknown, object: string): string | undefined => {
  // A long array of tokens has few distinct keys and strings.
  const keyTexts = new Map<string, string>();
  const quoted = new Map<string, string>();
  const properties = (value: object, keys: string[]): string[] =>
    keys.map((key) => remembered(keyTexts, key, keyText) + write((value as Record<string, unknown>)[key]));
  const write = (value: unknown): string => {
    if (typeof value === "string") return remembered(quoted, value, quote);
    if (value === undefined) return "void 0";
    if (value === null || typeof value === "boolean" || Number.isFinite(value)) return String(value);
    if (typeof value !== "object") throw NOT_DATA;
    if (Array.isArray(value)) {
      const batches: string[] = [];
      for (let at = 0; at < value.length; at += BATCH)
        batches.push(
          value
            .slice(at, at + BATCH)
            .map(write)
            .join(", "),
        );
      const items = `[${batches.join(", ")}]`;
      const named = Object.entries((!("index" in value) && (value as RegExpIndicesArray).groups) || {});
      if (named.length > 0) {
        // A named group's span is the very array that its number has.
        const groups = named
          .map(([name, span]) => `${keyText(name)}spans[${value.indexOf(span)}]`)
          .join(", ");
        return `/*#__PURE__*/ ((spans) => ${object}.assign(spans, { groups: { __proto__: null, ${groups} } }))(${items})`;
      }
      const isMatch = "index" in value || "groups" in value;
      const rest = isMatch ? properties(value, Object.keys(value).slice(value.length)).join(", ") : "";
      return rest ? `/*#__PURE__*/ ${object}.assign(${items}, { ${rest} })` : items;
    }
    const prototype = Object.getPrototypeOf(value);
    if (prototype !== null && prototype !== Object.prototype) throw NOT_DATA;
    return `{ ${prototype ? "" : "__proto__: null, "}${properties(value, Object.keys(value)).join(", ")} }`;
  };
  try {
    return write(root);
  } catch (error) {
    if (error === NOT_DATA) return undefined;
    throw error;
  }
};
