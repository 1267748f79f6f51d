// Reads token rules as they are written in JavaScript. A link can hold any text, so it is never run.

import { regex } from "@regex-aot/engine";
import { RegexError } from "@regex-aot/runtime";
import { regex as compiled, tokenizer } from "regex-aot";
import type { Field } from "../messages.ts";
import { FieldError } from "./subject.ts";

const lexer = tokenizer(
  {
    pattern: /\/(?![*/])(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/,
    // The start of a pattern that never ends, up to any class that takes in a slash or the end of the line.
    openPattern: /\/(?![*/])(?:[^/\\[\n]|\\.|\[(?:[^\]/\\\n]|\\.)*\])*/,
    openString: ['"', "'"],
    string: [/"(?:[^"\\\n]|\\.)*"/, /'(?:[^'\\\n]|\\.)*'/],
    number: /\d+/,
    name: /[\p{ID_Start}_$][\p{ID_Continue}$]*/u,
    sign: ["{", "}", "[", "]", ":", ","],
  },
  { skip: [/\s+/, /\/\/.*/, /\/\*[\s\S]*?\*\//], onError: "token" },
);

const ESCAPE = compiled({
  flags: "g",
})`\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}|(.))`;
const CONTROLS: Record<string, string> = { 0: "\0", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const MAX_DEPTH = 10;

const readString = (quoted: string): string =>
  quoted
    .slice(1, -1)
    .replace(ESCAPE, (_, byte, unit, point, other: string | undefined) =>
      other ? (CONTROLS[other] ?? other) : String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16)),
    );

/** The value of a field that holds objects, arrays, regex literals, strings, whole numbers and booleans. */
export function readValue(text: string, field: Field): unknown {
  const tokens = lexer.tokenize(text);
  let next = 0;

  const expected = (what: string): never => {
    const { type, start, end = 0 } = tokens[next] ?? {};
    if (type === "openString") throw new FieldError("This string has no closing quote", field, start);
    if (type === "openPattern") {
      throw text[end] === "["
        ? new FieldError("This class has no closing “]”", field, end)
        : new FieldError("This pattern has no closing “/”", field, start);
    }
    const found = tokens[next] ? `“${tokens[next].value.slice(0, 20)}”` : "the end";
    throw new FieldError(`Expected ${what}, but found ${found}`, field, start ?? text.length);
  };

  const take = (sign: string): boolean => {
    const isNext = tokens[next]?.value === sign;
    if (isNext) next++;
    return isNext;
  };

  const list = <Item>(closing: string, readItem: () => Item): Item[] => {
    const items: Item[] = [];
    while (!take(closing)) {
      items.push(readItem());
      if (!take(",") && tokens[next]?.value !== closing) expected(`“,” or “${closing}”`);
    }
    return items;
  };

  const pattern = (): RegExp => {
    const { value, start } = tokens[next++];
    const slash = value.lastIndexOf("/");
    try {
      return regex(value.slice(1, slash), value.slice(slash + 1));
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      const isInFlags = error.code === "flags" && error.offset === 0;
      throw new FieldError(error.message, field, start + 1 + (isInFlags ? slash : error.offset));
    }
  };

  const object = (depth: number): object => {
    const names = new Set<string>();
    const entry = (): [string, unknown] => {
      const { type, value: written, start } = tokens[next] ?? {};
      if (type !== "name" && type !== "string" && type !== "number") expected("a name or “}”");
      const name = type === "string" ? readString(written) : written;
      if (names.has(name)) {
        throw new FieldError(
          `The name “${name}” is used twice. For several patterns, write an array`,
          field,
          start,
        );
      }
      names.add(name);
      next++;
      if (!take(":")) expected("“:”");
      return [name, value(depth + 1)];
    };
    return Object.fromEntries(list("}", entry));
  };

  const value = (depth: number): unknown => {
    if (depth > MAX_DEPTH) expected("less nesting");
    if (take("{")) return object(depth);
    if (take("[")) return list("]", () => value(depth + 1));
    if (take("true")) return true;
    if (take("false")) return false;
    const type = tokens[next]?.type;
    if (type === "pattern") return pattern();
    if (type === "string") return readString(tokens[next++].value);
    if (type === "number") return Number(tokens[next++].value);
    return expected("a /pattern/, a string, an array or an object");
  };

  const result = value(0);
  return next < tokens.length ? expected("the end") : result;
}
