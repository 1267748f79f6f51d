// esbuild and Bun do not show a plugin what the others load. So the others are set up a second time, against a
// build that only notes their callbacks, and are then asked.
import { NAME } from "../../common.ts";
import { type Answer, builtAs, type FoundModule, REWRITTEN } from "../../imports.ts";

type HookName = "onLoad" | "onResolve";
type Result = {
  contents?: string | Uint8Array;
  loader?: string;
  path?: string;
  namespace?: string;
  external?: boolean;
};

interface Hook {
  name: HookName;
  filter: RegExp;
  namespace?: string;
  callback(args: object): Result | undefined | Promise<Result | undefined>;
}

export interface Plugin {
  name: string;
  setup(build: never): unknown;
}

export const CODE_LOADERS: readonly string[] = ["js", "jsx", "ts", "tsx"];

/**
 * False where the text of `setup` shows that it adds none of these hooks, and hands the build to nothing that could.
 * That spares a second start to plugins that only serve or report.
 */
function mayAdd({ setup }: Plugin, names: HookName[]): boolean {
  const text = String(setup);
  if (names.some((name) => text.includes(name)) || /\barguments\b|\[native code\]/.test(text)) return true;
  const parameter = /^(?:async\s*)?(?:([\w$]+)\s*=>|[^(]*\(\s*([\w$]+|\{[\w\s,:]*\})?\s*\))/.exec(text);
  if (!parameter) return true;
  const build = parameter[1] ?? parameter[2];
  const body = text.slice(parameter[0].length);
  return Array.from(body.matchAll(/(?<![.\w$])([\w$]+)(\.?)/g)).some(
    ([, word, dot]) => word === build && !dot,
  );
}

export class OtherPlugins {
  readonly #plugins: Plugin[];
  readonly #build: object;
  readonly #names: HookName[];
  readonly #disposers: (() => void)[] = [];
  #hooks: Promise<Hook[]> | undefined;

  /** `build` is what their `setup` gets beside the hooks, and `names` are the hooks that will be asked. */
  constructor(plugins: readonly Plugin[] | undefined, build: object, names: HookName[]) {
    this.#plugins = (plugins ?? []).filter((plugin) => plugin.name !== NAME);
    this.#build = build;
    this.#names = names;
  }

  async #setUp(): Promise<Hook[]> {
    const hooks: Hook[] = [];
    const noting = (name: HookName) => (which: Pick<Hook, "filter">, callback: Hook["callback"]) =>
      void hooks.push({ ...which, name, callback });
    const build = {
      ...this.#build,
      onLoad: noting("onLoad"),
      onResolve: noting("onResolve"),
      onDispose: (dispose: () => void) => void this.#disposers.push(dispose),
      onStart() {},
      onEnd() {},
    };
    for (const plugin of this.#plugins) if (mayAdd(plugin, this.#names)) await plugin.setup(build as never);
    return hooks;
  }

  /** The first answer that a plugin gives. */
  async ask(name: HookName, args: { path: string; [key: string]: unknown }): Promise<Result | undefined> {
    this.#hooks ??= this.#setUp();
    for (const hook of await this.#hooks) {
      if (hook.name !== name || (hook.namespace || "file") !== "file" || args.path.search(hook.filter) < 0)
        continue;
      const result = await hook.callback({ namespace: "file", suffix: "", with: {}, ...args });
      if (name === "onLoad" ? result?.contents !== undefined : result?.path || result?.external)
        return result;
    }
    return undefined;
  }

  /** The module with what another plugin would load in its place. */
  async load(module: FoundModule, args: object): Promise<Answer> {
    const { contents, loader = "js" } = (await this.ask("onLoad", { ...args, path: module.file })) ?? {};
    if (contents === undefined) return module;
    return loader === "default" || CODE_LOADERS.includes(loader)
      ? builtAs(module, Buffer.from(contents).toString())
      : REWRITTEN;
  }

  dispose(): void {
    for (const dispose of this.#disposers.splice(0)) dispose();
  }
}
