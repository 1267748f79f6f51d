import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "vite";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Vite. Add the result to `plugins`. */
const regexAot = unplugin.vite as (options?: TransformOptions) => Plugin[];

export default regexAot;
