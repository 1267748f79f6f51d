// The small functions that stand between a site and its compiled code: to keep a value, or to hand over the closures
// that only exist at run time. The transform says what each is given, and this folder spells it.

import { DEFINITION } from "@regex-aot/runtime";
import { print } from "../emit/print.ts";
import { functionOf, nested, type Statements } from "../emit/statements.ts";
import { quote } from "../emit/text.ts";

/** Prints the declaration of a function under the name that the file has free for it. */
export type Helper = (name: string) => string;

const helper =
  (parameters: readonly string[], body: Statements): Helper =>
  (name) =>
    print([functionOf(name, parameters.join(", "), body)]);

/** An expression for the predicates of a pattern object, given one for the object. */
export const checksOf = (pattern: string): string =>
  `${pattern}[Symbol.for(${quote(DEFINITION.description as string)})].checks`;

/** Gives the same object at every call. `object` names the function that makes one. */
export const keptObject =
  (object: string): Helper =>
  (name) =>
    print([
      `var ${name}_kept;`,
      functionOf(name, "", [`return ${name}_kept || (${name}_kept = ${object}());`]),
    ]);

/** Makes a pattern of `argument` as a string's `match` does, with `protectArgument` and `protect` under these names. */
export const argumentProtector = (protectArgument: string, protect: string, flags: string): Helper =>
  helper(
    ["receiver", "argument"],
    [`return ${protectArgument}(${protect}, receiver, ${quote(flags)}, argument);`],
  );

/** Throws what `check` does. */
const REFUSE_PREDICATE = [
  "const got = predicate === null ? null : typeof predicate;",
  'if (got !== "function") throw new TypeError("Expected a predicate, but got " + got);',
];

/** Makes an object of a pattern with checks. It takes `pieces` patterns that hold checks, and then a predicate if `own` says so. */
export const objectWithChecks = (object: string, pieces: number, own?: "function" | "unknown"): Helper => {
  const names = Array.from({ length: pieces }, (_, index) => `piece${index}`);
  const predicate = own ? ["predicate"] : [];
  const checks = [...predicate, ...names.map((name) => `...${checksOf(name)}`)];
  return helper(
    [...names, ...predicate],
    [...(own === "unknown" ? REFUSE_PREDICATE : []), `return ${object}([${checks.join(", ")}]);`],
  );
};

/** Does what the runtime engine does with the `value` of a token rule. Its second argument is the error's message. */
export const checkedConverter = (): Helper =>
  helper(
    ["value", "fault"],
    [
      "if (value === undefined) return (text) => text;",
      'if (typeof value === "function") return value;',
      "throw new TypeError(fault);",
    ],
  );

/** Takes the arguments of `tokenizer`, or with `takesText` those of `tokenize`, and gives `result`. */
export const withLexerArguments = (takesText: boolean, result: string): Helper =>
  helper(["rules", ...(takesText ? ["text"] : []), "options"], [`return ${result};`]);

/** The code of a token's field, or the text that one of the converters is to be given, and where that stands. */
export type TokenField = string | { converter: number; text: string; place: [number, number, number] };

/** Does what a tokenizer does with a rule's `value`: an error that it throws gains the token's place. */
const CONVERT = nested(
  "const convert = (converter, text, offset, line, column) => {",
  [
    nested("try {", ["return converter(text);"], "}"),
    nested(
      "catch (error) {",
      [
        "for (const field of Object.entries({ offset, line, column })) Reflect.set(Object(error), ...field);",
        "throw error;",
      ],
      "}",
    ),
  ],
  "};",
);

/** Takes a list of converters, and gives these tokens. */
export const convertedTokens = (tokens: readonly [key: string, field: TokenField][][]): Helper => {
  const fieldCode = ([key, field]: [string, TokenField]): string =>
    `${key}: ${typeof field === "string" ? field : `convert(converters[${field.converter}], ${quote(field.text)}, ${field.place.join(", ")})`}`;
  const lines = tokens.map((fields) => `{ ${fields.map(fieldCode).join(", ")} },`);
  return helper(["converters"], [CONVERT, nested("return [", lines, "];")]);
};
