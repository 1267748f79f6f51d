import { ordinaryRows } from "../cases/ordinary.js";
import { compare } from "../compare/compare.js";

/** Everyday searches, replacements and splits, on long text and line by line. */
export default (options, { native }) => compare({ rows: ordinaryRows(), native }, options);
