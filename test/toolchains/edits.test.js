// An edit to a piece reaches the patterns that were compiled from it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject, requireFrom, runOutput, writeFiles } from "../support/project.js";
import { build, usesEngine } from "./build.js";
import { BUNDLERS, MORE_BUNDLERS } from "./hosts.js";

const piece = (word) => ({ "src/parts.js": `export const WORD = "${word}";` });

const createApp = () =>
  createProject({
    ...piece("one"),
    "src/barrel.js": 'export * from "./parts.js";',
    "src/find.js": `import { regex } from "regex-aot"; import { WORD } from "./barrel.js";
      export const find = (text) => regex\`\${WORD}\\w*\`.exec(text)[0];`,
    "src/main.js": 'import { find } from "./find.js"; console.log(JSON.stringify(find("ones twos")));',
  });

const strict = (project, name) => [requireFrom(project, `regex-aot/${name}`)({ strict: true })];
const PATIENCE = { timeout: 60_000, interval: 250 };

const likeRollup = (name) => async (project, input, file) => {
  const resolver = name === "rollup" && requireFrom(project, "@rollup/plugin-node-resolve")();
  const plugins = [resolver, ...strict(project, name)];
  const watcher = (await import(name)).watch({ input, plugins, output: { file } });
  return () => watcher.close();
};

const likeWebpack = (name, bundler) => (project, entry) => {
  const config = {
    context: project,
    mode: "development",
    devtool: false,
    entry,
    plugins: strict(project, name),
  };
  const watching = requireFrom(
    project,
    bundler,
  )({ ...config, output: { path: join(project, "dist") } }).watch({}, () => {});
  return () => new Promise((resolve) => watching.close(resolve));
};

/** Each starts to watch, and returns the function that stops it. */
const WATCHERS = {
  rollup: likeRollup("rollup"),
  rolldown: likeRollup("rolldown"),
  webpack: likeWebpack("webpack", "webpack"),
  rspack: likeWebpack("rspack", "@rspack/core"),
  async esbuild(project, input, outfile) {
    const settings = { entryPoints: [input], outfile, bundle: true, plugins: strict(project, "esbuild") };
    const context = await requireFrom(project, "esbuild").context(settings);
    await context.watch();
    return () => context.dispose();
  },
};

test.each(Object.entries(WATCHERS))("in the watch mode of %s", async (_name, watch) => {
  const project = createApp();
  const output = join(project, "dist/main.js");
  onTestFinished(await watch(project, join(project, "src/main.js"), output));
  await expect.poll(() => runOutput(output), PATIENCE).toBe("ones");
  writeFiles(project, piece("two"));
  await expect.poll(() => runOutput(output), PATIENCE).toBe("twos");
  expect(usesEngine(readFileSync(output, "utf8"))).toBe(false);
});

test.each([
  ["webpack", BUNDLERS.webpack, (folder) => ({ cache: { type: "filesystem", cacheDirectory: folder } })],
  [
    "Rspack",
    BUNDLERS.rspack,
    (directory) => ({ cache: { type: "persistent", storage: { type: "filesystem", directory } } }),
  ],
  ["Farm", MORE_BUNDLERS.farm, (cacheDir) => ({ persistentCache: { cacheDir } })],
])("with the persistent cache of %s", async (_name, host, cacheIn) => {
  const project = createApp();
  const job = { entry: "main.js", options: { strict: true }, config: cacheIn(join(project, "cache")) };
  const found = async () => {
    const { file, printed } = await build(host, project, job);
    expect(printed).toBe("");
    return runOutput(file);
  };
  expect([await found(), await found()]).toEqual(["ones", "ones"]);
  writeFiles(project, piece("two"));
  expect(await found()).toBe("twos");
});

describe("in Vite's dev server", () => {
  async function serve(root, ...plugins) {
    const server = await (await import("vite")).createServer({
      root,
      configFile: false,
      logLevel: "silent",
      server: { middlewareMode: true, ws: false },
      optimizeDeps: { noDiscovery: true },
      plugins: [...strict(root, "vite"), ...plugins],
    });
    onTestFinished(() => server.close());
    return server;
  }

  test("on the server", async () => {
    const root = createApp();
    const server = await serve(root);
    const found = async () => (await server.ssrLoadModule("/src/find.js")).find("ones twos");
    expect(await found()).toBe("ones");
    writeFiles(root, piece("two"));
    await expect.poll(found, PATIENCE).toBe("twos");
  });

  test("by a hot update, even where the piece accepts its own", async () => {
    const root = createApp();
    const accepting = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([name, code]) => [name, `${code}\nimport.meta.hot?.accept();`]),
      );
    writeFiles(
      root,
      accepting({ ...piece("one"), "src/find.js": readFileSync(join(root, "src/find.js"), "utf8") }),
    );
    const { client } = (await serve(root)).environments;
    const updated = [];
    client.hot.send = ({ updates = [] }) => updated.push(...updates.map(({ path }) => path));
    const first = await client.transformRequest("/src/find.js");
    writeFiles(root, accepting(piece("two")));
    await expect.poll(() => updated, PATIENCE).toContain("/src/find.js");
    const second = await client.transformRequest("/src/find.js");
    expect([first, second].map(({ code }) => code.includes("two"))).toEqual([false, true]);
  });

  test("a piece that another plugin rewrites is not followed", async () => {
    const transform = (code, id) => (id.endsWith("parts.js") ? code.replace("one", "two") : null);
    const server = await serve(createApp(), { name: "other", transform });
    await expect(server.ssrLoadModule("/src/find.js")).rejects.toThrow("rewrites");
  });
});
