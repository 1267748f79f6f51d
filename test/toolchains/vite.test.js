import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { build, createServer } from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createProject, node, ROOT, requireFrom, runOutput } from "../support/project.js";
import { usesEngine } from "./build.js";

const settings = (root, options, plugins = []) => ({
  root,
  configFile: false,
  logLevel: "silent",
  cacheDir: join(root, ".vite"),
  plugins: [requireFrom(root, "regex-aot/vite")(options), ...plugins],
});

async function serve(...parameters) {
  const server = { middlewareMode: true, ws: false, watch: null };
  const vite = await createServer({ ...settings(...parameters), server });
  onTestFinished(() => vite.close());
  return vite;
}

/** Builds main.js for the server, with this package inside the bundle. */
async function buildForServer(root, options, plugins) {
  const { output } = await build({
    ...settings(root, options, plugins),
    ssr: { noExternal: ["regex-aot"] },
    build: { ssr: "main.js", ssrEmitAssets: true },
  });
  const styles = output.find(({ fileName }) => fileName.endsWith(".css"))?.source;
  return { code: output[0].code, styles, printed: runOutput(join(root, "dist/main.js")) };
}

const finder = (pattern) =>
  `import { regex } from "regex-aot";\nexport const find = (text: string) => text.match(regex\`${pattern}\`)?.[0];`;

test("the dev server compiles modules for SSR, again after an edit, and recovers from a bad pattern", async () => {
  const root = createProject({ "find.ts": finder("\\d+") });
  const vite = await serve(root, { strict: true });
  const findAfterEdit = async (pattern) => {
    writeFileSync(join(root, "find.ts"), finder(pattern));
    vite.environments.ssr.moduleGraph.onFileChange(join(root, "find.ts").replaceAll("\\", "/"));
    return (await vite.ssrLoadModule("/find.ts")).find("ab12");
  };
  expect(await findAfterEdit("\\d+")).toBe("12");
  expect((await vite.environments.ssr.transformRequest("/find.ts")).deps.join()).toMatch(/runtime/);
  await expect(findAfterEdit("(")).rejects.toMatchObject({ loc: { line: 2, column: 55 } });
  expect(await findAfterEdit("[a-z]+")).toBe("ab");
});

test("imports with ?raw get the text as it was saved", async () => {
  const main = 'import text from "./find.ts?raw"; console.log(JSON.stringify(text));';
  const root = createProject({ "find.ts": finder("("), "main.js": main });
  expect((await buildForServer(root, { strict: true, literals: true })).printed).toBe(finder("("));
});

test.each([
  ["a worker", 'new Worker(new URL("./find.ts", import.meta.url), { type: "module" });'],
  ["an inline script", 'import { regex } from "regex-aot"; console.log(location.hash.search(regex`\\d+`));'],
])("%s of a page is compiled", async (_what, script) => {
  const root = createProject({
    "index.html": `<script type="module">${script}</script>`,
    "find.ts": `${finder("\\d+")}\nonmessage = ({ data }) => postMessage(find(data));`,
  });
  const { output } = await build(settings(root, { strict: true }));
  const code = output.map((file) => file.code ?? String(file.source)).join("\n");
  expect(code).toContain("charCodeAt");
  expect(usesEngine(code)).toBe(false);
});

test("Vitest runs compiled code, with the plugin in its config file", () => {
  const root = createProject({
    "vitest.config.js": 'import regexAot from "regex-aot/vite"; export default { plugins: [regexAot()] };',
    "find.ts": finder("\\d+"),
    "find.test.ts": `import { expect, test } from "vitest";
      import { find } from "./find.ts";
      test("finds", () => expect(find("ab12")).toBe("12"));
      test("is compiled", () => expect(String(find)).not.toContain("\`"));`,
  });
  expect(node([join(ROOT, "node_modules/vitest/vitest.mjs"), "run"], root)).toMatch(/Tests +2 passed \(2\)/);
});

// Read as a script, this style block would hold a bad pattern.
const STYLE = `<style>\np::after { content: 'import { regex } from "regex-aot"; regex\`(\`'; }\n</style>`;

const FRAMEWORKS = {
  Vue: {
    plugin: vue,
    file: "App.vue",
    component: (pattern) => `<template><p>{{ text.match(digits)?.[0] }} {{ isWord.test(text) }}</p></template>
<script setup lang="ts">
import { regex } from "regex-aot";
const { text } = defineProps<{ text: string }>();
const digits = regex\`${pattern}\`;
const isWord = regex\`^\\w+$\`;
</script>
${STYLE}`,
    main: `import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import App from "./App.vue";
      export const html = await renderToString(createSSRApp(App, { text: "ab12" }));`,
  },
  Svelte: {
    plugin: () => svelte({ configFile: false }),
    file: "App.svelte",
    component: (pattern) => `<p>{text.match(digits)?.[0]} {regex\`^\\w+$\`.test(text)}</p>
<script lang="ts">
import { regex } from "regex-aot";
const { text }: { text: string } = $props();
const digits = regex\`${pattern}\`;
</script>
${STYLE}`,
    main: `import { render } from "svelte/server";
      import App from "./App.svelte";
      export const html = render(App, { props: { text: "ab12" } }).body;`,
  },
};

describe.each(Object.entries(FRAMEWORKS))("%s", (_name, { plugin, file, component, main }) => {
  const HTML = /<p[^>]*>12 true<\/p>/;

  test("components are compiled, and their styles are untouched", async () => {
    const root = createProject({
      [file]: component("\\d+"),
      "main.js": `${main}console.log(JSON.stringify(html));`,
    });
    const { code, styles, printed } = await buildForServer(root, { strict: true }, [plugin()]);
    expect(printed).toMatch(HTML);
    expect(usesEngine(code)).toBe(false);
    expect(styles).toContain("regex`(`");
  });

  test("components are compiled in the dev server, under `strict`", async () => {
    const root = createProject({ [file]: component("\\d+"), "main.js": main });
    const vite = await serve(root, { strict: true }, [plugin()]);
    expect((await vite.ssrLoadModule("/main.js")).html).toMatch(HTML);
    const { code } = await vite.environments.client.transformRequest(`/${file}`);
    expect(code).toMatch(/regex-aot.runtime/);
    expect(code).not.toMatch(/= regex`/);
  });

  test("a bad pattern is shown at its place in the component", async () => {
    const root = createProject({ [file]: component("ab[z-a]"), "main.js": main });
    await expect(buildForServer(root, {}, [plugin()])).rejects.toThrow(`${file}:5:25: `);
  });
});

test("the dev server protects a dependency as it bundles it, and does not read the bundle again", async () => {
  const root = createProject({
    "node_modules/slow/package.json": { name: "slow", type: "module", main: "index.js" },
    "node_modules/slow/index.js": "export default (text) => /^(a+)+$/.test(text);",
    "main.js": 'import isRun from "slow"; console.log(isRun(location.hash));',
  });
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const options = { literals: "risky", include: ["**", "node_modules"], report: true };
  const server = await createServer({
    ...settings(root, options),
    cacheDir: join(root, "node_modules/.vite"),
    optimizeDeps: { include: ["slow"] },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  const { client } = server.environments;
  const [bundle] = /\/node_modules\/\.vite\/deps\/slow\.js[^"]*/.exec(
    (await client.transformRequest("/main.js")).code,
  );
  expect((await client.transformRequest(bundle)).code).toContain("_rx0");
  const report = log.mock.calls.join("\n");
  expect(report).toMatch(/slow\/index\.js:1:26/);
  expect(report).not.toContain(".vite");
});
