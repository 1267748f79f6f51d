// One unminified production build, as a command line would run it:
// node build-child.js <bundler> <project> <none | empty | ours>
// It prints the milliseconds of processor time that its process took.
import { join } from "node:path";
import { promisify } from "node:util";

const [name, project, plugin] = process.argv.slice(2);
const [input, dir] = [join(project, "main.js"), join(project, "dist")];

/** The least that a plugin can do and still see each script. It shows what the host charges for that. */
function emptyPlugin() {
  if (name === "esbuild")
    return { name: "empty", setup: (build) => build.onLoad({ filter: /\.js$/ }, () => {}) };
  if (name === "webpack" || name === "rspack") {
    return {
      apply: (compiler) => compiler.options.module.rules.push({ test: () => false, loader: "empty" }),
    };
  }
  return { name: "empty", transform: { filter: { code: "no such text" }, handler() {} } };
}

const PLUGINS = {
  none: () => [],
  empty: () => [emptyPlugin()],
  ours: async () => [(await import(`regex-aot/${name}`)).default()],
};
const plugins = await PLUGINS[plugin]();

async function likeRollup(bundler) {
  await (await bundler({ input, plugins })).write({ dir });
}

async function likeWebpack(bundler) {
  const config = {
    mode: "production",
    context: project,
    entry: input,
    output: { path: dir },
    optimization: { minimize: false },
    plugins,
  };
  const stats = await promisify(bundler)(config);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

const BUILDS = {
  async vite() {
    const build = { minify: false, rolldownOptions: { input } };
    await (await import("vite")).build({
      root: project,
      configFile: false,
      logLevel: "error",
      plugins,
      build,
    });
  },
  rollup: async () => likeRollup((await import("rollup")).rollup),
  rolldown: async () => likeRollup((await import("rolldown")).rolldown),
  webpack: async () => likeWebpack((await import("webpack")).default),
  rspack: async () => likeWebpack((await import("@rspack/core")).rspack),
  async esbuild() {
    const settings = { entryPoints: [input], outdir: dir, bundle: true, plugins };
    await (await import("esbuild")).build(settings);
  },
};

await BUILDS[name]();
const { user, system } = process.cpuUsage();
console.log((user + system) / 1000);
