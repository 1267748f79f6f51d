import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "esbuild";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in esbuild. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => Plugin = unplugin.esbuild;

export default regexAot;
