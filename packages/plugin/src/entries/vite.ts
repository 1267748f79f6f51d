import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin } from "vite";
import { vitePlugins } from "../hosts/vite.ts";

/** Compiles patterns and tokenizers in Vite. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => Plugin[] = vitePlugins;

export default regexAot;
