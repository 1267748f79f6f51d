import type { TransformOptions } from "@regex-aot/transform";
import type { UnpluginInstance } from "unplugin";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Farm. Add the result to `plugins`. */
const regexAot: UnpluginInstance<TransformOptions | undefined, false>["farm"] = unplugin.farm;

export default regexAot;
