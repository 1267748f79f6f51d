import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "esbuild";
import { esbuildPlugin } from "../hosts/esbuild.ts";

/** Compiles patterns and tokenizers in esbuild. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => Plugin = esbuildPlugin;

export default regexAot;
