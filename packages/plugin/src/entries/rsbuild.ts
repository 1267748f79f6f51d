import type { TransformOptions } from "@regex-aot/transform";
import type { UnpluginInstance } from "unplugin";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Rsbuild. Add the result to `plugins`. */
const regexAot: UnpluginInstance<TransformOptions | undefined, false>["rsbuild"] = unplugin.rsbuild;

export default regexAot;
