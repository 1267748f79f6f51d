import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "rolldown";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Rolldown. Add the result to `plugins`. */
const regexAot = unplugin.rolldown as (options?: TransformOptions) => Plugin[];

export default regexAot;
