import { sample } from "../cases/sample.js";
import { INPUTS_OF_A_KIND } from "../cases/short-inputs.js";
import { hotSource } from "../compare/application.js";
import { compare } from "../compare/compare.js";

/** `test` on short strings, with the whole sample loaded and hot. */
export default async function short(options, { layout }) {
  const rows = (await sample()).map(({ inputs, ...row }) => ({
    ...row,
    input: { text: inputs },
    expected: INPUTS_OF_A_KIND,
  }));
  const patterns = rows.map(({ pattern }) => pattern);
  return compare({ rows, source: (side, _, native) => hotSource(side, patterns, layout, native) }, options);
}
