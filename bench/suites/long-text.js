import { denseRows, endingRows } from "../cases/long-text.js";
import { countedRows } from "../cases/ordinary.js";
import { compare } from "../compare/compare.js";

const ROWS = { counted: countedRows, dense: denseRows, endings: endingRows };

/** The kinds of pattern that are hardest on a whole text. */
export default (options) => compare({ rows: ROWS[options.suite]() }, options);
