import { addressRows } from "../cases/addresses.js";
import { compare } from "../compare/compare.js";

/** Finding e-mail addresses, URLs and IPv4 addresses in several MB of text. */
export default (options) => compare({ rows: addressRows(), re2js: true }, options);
