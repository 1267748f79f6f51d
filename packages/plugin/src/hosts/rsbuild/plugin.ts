import type { TransformOptions } from "@regex-aot/transform";
import { applyToWebpack } from "../webpack/plugin.ts";

interface Api {
  modifyRspackConfig(change: (config: { plugins: object[] }) => void): void;
}

/** Rsbuild makes a compiler of Rspack for each environment, and unplugin's key for Rspack does not reach those. */
export const rsbuildHooks = (options: TransformOptions) => ({
  setup: (api: Api) =>
    api.modifyRspackConfig(({ plugins }) => {
      plugins.push({ apply: (compiler: object) => applyToWebpack(compiler, options) });
    }),
});
