import type { TransformOptions } from "@regex-aot/transform";
import type { RspackPluginInstance } from "@rspack/core";
import { checkingOptions, unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Rspack. Add the result to `plugins`. */
const regexAot: (options?: TransformOptions) => RspackPluginInstance = checkingOptions(unplugin.rspack);

export default regexAot;
