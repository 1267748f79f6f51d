import { compile, run } from "../support/compile.js";

const NAMES = "check, regex, replaceStream, searchStream, tokenizer, toTransformStream";
const moduleOf = (expression) => `import { ${NAMES} } from "regex-aot";\nexport default ${expression};`;

/** The two ways to get the value of an expression that uses the package. */
export const WAYS = [
  ["on the runtime engine", (expression) => run(moduleOf(expression)).default],
  ["compiled", (expression) => compile(moduleOf(expression), { strict: true }).exports.default],
];

/** What each call of a stream returns for these chunks, its `end` included. */
export const piecesOf = (stream, chunks) => [...chunks.map((chunk) => stream.write(chunk)), stream.end()];

export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
