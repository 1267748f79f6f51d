import { type BuildWarning, createFilter, type TransformOptions } from "@regex-aot/transform";
import { COMPONENTS, mayHaveSites, NAME, SCRIPTS } from "../common.ts";

type Log = ReturnType<typeof logOf>;

/** What Rollup, Rolldown and Vite all give to a hook. */
interface Context {
  warn(log: Log): void;
  error(log: Log): never;
}

/** Rollup counts columns from 0. */
const logOf = ({ message, file, line, column }: BuildWarning) => ({
  message,
  loc: { file, line, column: column - 1 },
});

/** Scripts are transformed before other plugins, and components after them. */
export function transformHook(stage: "pre" | "post", options: TransformOptions) {
  const filter = createFilter(options);
  // An id such as `App.vue?lang.ts` looks like both kinds.
  const id = stage === "pre" ? { include: SCRIPTS, exclude: COMPONENTS } : COMPONENTS;
  return {
    // The host applies this filter itself, which in Rolldown and Vite saves a call into JavaScript.
    filter: options.literals ? { id } : { id, code: NAME },
    async handler(this: Context, code: string, id: string) {
      // Rollup before 4.38 and Vite before 6.3 do not know of `filter`.
      const isOfStage = COMPONENTS.test(id) ? stage === "post" : stage === "pre" && SCRIPTS.test(id);
      if (!isOfStage || !mayHaveSites(code, options) || !filter(id)) return undefined;
      const { compile, isBuildError } = await import("../compile.ts");
      try {
        const result = compile(code, id, options, (warning) => this.warn(logOf(warning)));
        return result && { code: result.code, map: result.map };
      } catch (error) {
        if (!isBuildError(error)) throw error;
        this.error(logOf(error));
      }
    },
  };
}

/** `enforce` is for Vite, which also takes Rollup's plugins. */
export const stagePlugin = <Hook>(stage: "pre" | "post", transform: Hook) => ({
  name: stage === "pre" ? NAME : `${NAME}:components`,
  enforce: stage,
  transform,
});

export const rollupPlugin = (stage: "pre" | "post", options: TransformOptions) =>
  stagePlugin(stage, { order: stage, ...transformHook(stage, options) });

/** The plugins for Rollup and Rolldown: one for scripts, and one for components. */
export const rollupPlugins = (options: TransformOptions = {}) => [
  rollupPlugin("pre", options),
  rollupPlugin("post", options),
];
