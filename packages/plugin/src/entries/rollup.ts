import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "rollup";
import { rollupPlugins } from "../hosts/rollup.ts";

/** Compiles patterns and tokenizers in Rollup. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => Plugin[] = rollupPlugins;

export default regexAot;
