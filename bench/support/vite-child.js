// One run of Vite with its default settings: node vite-child.js <build | serve> <project> [options as JSON]
// Without options there is no plugin.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, createServer } from "vite";

const [command, root, options] = process.argv.slice(2);
// The project's own copy of the plugin is loaded, as its config file would load it.
const entry = pathToFileURL(join(root, "node_modules/regex-aot/dist/plugin/vite.js")).href;
const plugins = options ? [(await import(entry)).default(JSON.parse(options))] : [];
const config = { root, configFile: false, logLevel: "error", plugins };

/** Asks for each module that the entry reaches, as a browser does when it opens the page. */
async function serve() {
  const server = await createServer({ ...config, server: { port: 0, watch: null } });
  try {
    await server.listen();
    const { client } = server.environments;
    const urls = new Set(["/main.js"]);
    for (const url of urls) {
      await client.transformRequest(url);
      const { importedModules } = await client.moduleGraph.getModuleByUrl(url);
      for (const imported of importedModules) urls.add(imported.url);
    }
  } finally {
    await server.close();
  }
}

await (command === "serve" ? serve() : build(config));
