import { validatorRows } from "../cases/validators.js";
import { compare } from "../compare/compare.js";

/** Ten common validators on short strings. */
export default (options) => compare({ rows: ["test", "exec"].flatMap(validatorRows), re2js: true }, options);
