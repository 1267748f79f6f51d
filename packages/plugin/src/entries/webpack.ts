import type { TransformOptions } from "@regex-aot/transform";
import type { WebpackPluginInstance } from "webpack";
import { webpackPlugin } from "../hosts/webpack.ts";

/** Compiles patterns and tokenizers in webpack. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => WebpackPluginInstance = webpackPlugin;

export default regexAot;
