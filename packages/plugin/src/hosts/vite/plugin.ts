import type { Site, TransformOptions } from "@regex-aot/transform";
import type { UnpluginOptions } from "unplugin";
import type { Plugin, ResolvedConfig, UserConfig } from "vite";
import { closeBuild, judgeEngine } from "../../account.ts";
import { keyOf, NAME } from "../../common.ts";
import { createCheckedFilter } from "../../include.ts";
import { DYNAMIC, isInstalled, RUNTIME } from "../../own-package.ts";
import type { Context } from "../rollup/context.ts";
import { type Bundle, finishedBuild } from "../rollup/finished.ts";
import { announce, Session, stagePlugin, transformHook } from "../rollup/plugin.ts";
import { findInDevServer, wasOptimizedWith } from "./dev-server.ts";

/** The hooks have no `order`: with "post", ours would come after imports have been rewritten. */
export function vitePlugins(options: TransformOptions): UnpluginOptions[] {
  const session = new Session(options);
  // Vite bundles workers and dependencies apart from the application, with plugins of their own.
  const apart = new Session(options);
  const workers = new Map<string, Site[]>();
  // An entry of `include` may be meant for a worker, or for an earlier environment.
  const ids = new Set<string>();

  const optimizerPlugin = `${NAME}:${keyOf(options)}`;

  const finish = (context: unknown, bundle: Bundle) => {
    const build = finishedBuild(context as Context, bundle, session.root);
    if (options.include) for (const id of build.ids()) ids.add(id);
    return build;
  };

  const workerPlugin = (): Plugin => ({
    name: NAME,
    transform: transformHook("pre", apart, "pre"),
    async generateBundle(_output, bundle) {
      const build = finish(this, bundle);
      if (options.report) for (const [id, sites] of build.compiled()) workers.set(id, sites);
      announce(this as unknown as Context, await judgeEngine(build, options));
    },
  });

  const hooks: Partial<Plugin> = {
    config: (): UserConfig => ({
      worker: { plugins: () => [workerPlugin()] },
      optimizeDeps: {
        // Vite looks for imports in the sources as written. Finding this one later would reload the page.
        include: isInstalled ? [RUNTIME, ...(options.dynamic ? [DYNAMIC] : [])] : [],
        // Vite keys its cache of dependencies on the names of these plugins.
        ...(options.literals && {
          rolldownOptions: {
            plugins: [{ name: optimizerPlugin, transform: transformHook("pre", apart, "pre") }],
          },
        }),
      },
    }),

    configResolved({ root, plugins, command, logger }: ResolvedConfig) {
      for (const each of [session, apart]) each.configure(root, plugins);
      if (command === "build") return;
      session.isEndless = apart.isEndless = true;
      const filter = createCheckedFilter(options, root);
      session.filter = (id) => filter(id, (message) => logger.warn(`${NAME}: ${message}`));
      session.hasPassed = (context, id) => wasOptimizedWith(context, id, optimizerPlugin);
      const inBundle = session.finder;
      session.finder = (context, id) =>
        isBundling(context) ? inBundle(context, id) : findInDevServer(context, id, session.waits);
    },

    async generateBundle(_output, bundle) {
      const build = finish(this, bundle);
      const compiled = () => new Map([...workers, ...build.compiled()]);
      const verdict = await closeBuild({ ...build, ids: () => [...ids], compiled }, options);
      workers.clear();
      announce(this as unknown as Context, verdict);
    },
  };
  return [{ ...stagePlugin("pre", session), vite: hooks }, stagePlugin("post", session)];
}

/** The dev server can bundle too, and then gives Rolldown's own context. */
const isBundling = (context: Context): boolean =>
  !!(context as { environment?: { config: { isBundled?: boolean } } }).environment?.config.isBundled;
