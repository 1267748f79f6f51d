import type { TransformOptions } from "@regex-aot/transform";
import type { RspackPluginInstance } from "@rspack/core";
import { webpackPlugin } from "../hosts/webpack.ts";

/** Compiles patterns and tokenizers in Rspack. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => RspackPluginInstance = webpackPlugin;

export default regexAot;
