// The ways in which webpack and Rspack give an import something other than the file that their resolver names.
import type { LoaderContext } from "webpack";

type Context = LoaderContext<unknown>;

/** An import, as the host's hooks are shown it. */
export interface Request {
  request: string;
  context: string;
  contextInfo: { issuer: string; issuerLayer: string | null };
  dependencyType: "esm";
}

/** Whether the option `externals`, or one item of it, takes an import. */
export async function isExternal(loader: Context, externals: unknown, data: Request): Promise<boolean> {
  if (typeof externals === "string") return externals === data.request;
  if (externals instanceof RegExp) return data.request.search(externals) >= 0;
  if (Array.isArray(externals)) {
    return (await Promise.all(externals.map((item) => isExternal(loader, item, data)))).includes(true);
  }
  if (typeof externals === "function") {
    const given = {
      ...data,
      getResolve: (options: object) => loader.getResolve({ dependencyType: "esm", ...options }),
    };
    const answer = await new Promise((resolve, reject) => {
      const callback = (error: unknown, value: unknown) => (error ? reject(error) : resolve(value));
      const isOldForm = externals.length === 3;
      const returned = isOldForm
        ? externals(data.context, data.request, callback)
        : externals(given, callback);
      if (returned?.then || externals.length < 2) resolve(returned);
    });
    return answer !== undefined && answer !== false;
  }
  if (!externals) return false;
  const { byLayer, ...named } = externals as Record<string, unknown>;
  const layer = data.contextInfo.issuerLayer;
  const layers = byLayer as Record<string, unknown> | undefined;
  const inLayer = typeof byLayer === "function" ? byLayer(layer) : (layers?.[layer ?? ""] ?? layers?.default);
  return (
    (Object.hasOwn(named, data.request) && named[data.request] !== false) || isExternal(loader, inLayer, data)
  );
}

/** Whether a plugin may put another module in the place of a request. */
export async function isReplaced(loader: Context, data: Request): Promise<boolean> {
  for (const plugin of loader._compiler?.options.plugins ?? []) {
    const { name } = plugin?.constructor ?? {};
    // Rspack's own plugins run where its hooks do not show them.
    const [test] = (plugin as { _args?: unknown[] })?._args ?? [];
    if (name === "NormalModuleReplacementPlugin" && test instanceof RegExp && data.request.search(test) >= 0)
      return true;
    // A shared module is chosen at run time.
    if (/Federation|Share/.test(name ?? "") && /^[\w@][^!]*$/.test(data.request)) return true;
  }
  const hook = loader._compilation?.params?.normalModuleFactory.hooks.beforeResolve;
  const dependencies = {
    fileDependencies: new Set(),
    missingDependencies: new Set(),
    contextDependencies: new Set(),
  };
  const copy = { ...data, ...dependencies, dependencies: [], createData: {} };
  return (await hook?.promise(copy as never)) === false || copy.request !== data.request;
}
