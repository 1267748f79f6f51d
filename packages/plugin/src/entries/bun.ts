import type { TransformOptions } from "@regex-aot/transform";
import type { UnpluginInstance } from "unplugin";
import { isPreloaded, registerWithBun } from "../hosts/bun/preload.ts";
import { unplugin } from "../unplugin.ts";

/** Compiles patterns and tokenizers in Bun. Add the result to the `plugins` of `Bun.build`, or pass it to `Bun.plugin`. */
const regexAot: UnpluginInstance<TransformOptions | undefined, false>["bun"] = unplugin.bun;

if (isPreloaded()) registerWithBun();

export default regexAot;
