import { checkOptions, type TransformOptions } from "@regex-aot/transform";
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";
import { NAME } from "./common.ts";
import { setUpBun } from "./hosts/bun/plugin.ts";
import { setUpEsbuild } from "./hosts/esbuild/plugin.ts";
import { farmHooks } from "./hosts/farm/plugin.ts";
import { rollupPlugins } from "./hosts/rollup/plugin.ts";
import { rsbuildHooks } from "./hosts/rsbuild/plugin.ts";
import { vitePlugins } from "./hosts/vite/plugin.ts";
import { applyToWebpack } from "./hosts/webpack/plugin.ts";

/**
 * Hosts with Rollup's hooks get unplugin's `transform`, as two plugins: one for scripts and one for components.
 * The others are served through their own keys. There, unplugin's `transform` would pass over no file by its text,
 * keep our options out of the host's cache key, and override the user's choice of loader.
 */
export const unplugin: UnpluginInstance<TransformOptions | undefined> = createUnplugin(
  (options = {}, { framework }): UnpluginOptions | UnpluginOptions[] => {
    checkOptions(options);
    if (framework === "vite") return vitePlugins(options);
    if (framework === "rollup" || framework === "rolldown" || framework === "unloader")
      return rollupPlugins(options);
    return {
      name: NAME,
      webpack: (compiler) => applyToWebpack(compiler, options),
      rspack: (compiler) => applyToWebpack(compiler, options),
      rsbuild: rsbuildHooks(options),
      esbuild: { setup: (build) => setUpEsbuild(build, options) },
      bun: { setup: (build) => setUpBun(build, options) },
      farm: farmHooks(options),
    };
  },
);

/** unplugin puts off the factory until a host applies the plugin. A bad option should fail where it is written. */
export const checkingOptions =
  <Plugin>(create: (options?: TransformOptions) => Plugin) =>
  (options: TransformOptions = {}): Plugin => {
    checkOptions(options);
    return create(options);
  };
