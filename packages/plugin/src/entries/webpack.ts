import type { TransformOptions } from "@regex-aot/transform";
import type { WebpackPluginInstance } from "webpack";
import { checkingOptions, unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in webpack. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => WebpackPluginInstance = checkingOptions(unplugin.webpack);

export default regexAot;
