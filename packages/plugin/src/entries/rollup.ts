import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "rollup";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Rollup. Add the result to `plugins`. */
const regexAot = unplugin.rollup as (options?: TransformOptions) => Plugin[];

export default regexAot;
