import { tokenizer } from "regex-aot";

/**
 * A template language: text holds `{{ expressions }}`, an expression holds strings and objects, and a string
 * holds `${expressions}` again, to any depth.
 */
const expression = {
  space: { match: /\s+/, skip: true },
  name: /[\p{L}_][\p{L}\d_]*/u,
  keyword: { match: ["if", "else", "end", "for", "in"], ignoreCase: true },
  number: /\d+(?:\.\d+)?/,
  operator: ["+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">=", "|", ".", ",", ":", "(", ")"],
  quote: { match: '"', push: "string" },
  openBrace: { match: "{", push: "braces" },
};

export const template = tokenizer(
  {
    text: /(?:[^{]|\{(?![{#]))+/,
    comment: { match: /\{#[\s\S]*?#\}/, skip: true },
    openTag: { match: "{{", push: "tag" },
  },
  {
    modes: {
      tag: { ...expression, closeTag: { match: "}}", pop: true } },
      braces: { ...expression, closeBrace: { match: "}", pop: true } },
      string: {
        characters: /(?:[^"\\$]|\\[\s\S]|\$(?!\{))+/,
        interpolation: { match: "${", push: "braces" },
        quote: { match: '"', pop: true },
      },
    },
    positions: true,
  },
);
