import type { TransformOptions } from "@regex-aot/transform";
import type { Plugin, UserConfig } from "vite";
import { keyOf } from "../common.ts";
import { isInstalled, RUNTIME } from "../own-package.ts";
import { rollupPlugin, stagePlugin, transformHook } from "./rollup.ts";

/** Vite bundles workers and dependencies apart from the application, with plugins of their own. */
function otherBundles(options: TransformOptions): UserConfig {
  const { name, transform } = rollupPlugin("pre", options);
  return {
    worker: { plugins: () => [{ name, transform }] },
    optimizeDeps: {
      // Vite looks for imports in the sources as written. Finding this one later would reload the page.
      include: isInstalled ? [RUNTIME] : [],
      // Vite keys its cache of dependencies on the names of these plugins.
      ...(options.literals && {
        rolldownOptions: { plugins: [{ name: `${name}:${keyOf(options)}`, transform }] },
      }),
    },
  };
}

/** The hooks have no `order`: with "post", ours would come after imports have been rewritten. */
export const vitePlugins = (options: TransformOptions = {}): Plugin[] => [
  { ...stagePlugin("pre", transformHook("pre", options)), config: () => otherBundles(options) },
  stagePlugin("post", transformHook("post", options)),
];
