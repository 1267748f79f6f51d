import { rebarRows } from "../cases/rebar.js";
import { compare } from "../compare/compare.js";

/** The benchmarks of the given folder. */
export default (options, { side }) =>
  compare({ rows: rebarRows(options.folder), side, re2js: true }, options);
