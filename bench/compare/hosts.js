import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { findBun, findNode24 } from "../../test/support/on-demand.js";

const output = (command, args) =>
  execFileSync(command, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

function commandHost(name, command) {
  return {
    label: `${name} ${output(command, ["--version"]).replace("v", "")}`,
    run: async (file) => JSON.parse(output(command, [file])),
  };
}

async function serve(folder) {
  const server = createServer((request, response) => {
    const file = join(folder, basename(request.url));
    const isModule = file.endsWith(".mjs") && existsSync(file);
    response.writeHead(200, {
      "Content-Type": isModule ? "text/javascript" : "text/html",
      // An isolated page gets a finer clock.
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    });
    response.end(isModule ? readFileSync(file) : "<!doctype html>");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function chromiumHost() {
  const { launchBrowser } = await import("../../test/support/browser.js");
  const browser = await launchBrowser();
  return {
    label: `Chromium ${Number.parseInt(browser.version(), 10)}`,
    async run(file) {
      const server = await serve(dirname(file));
      // Each new page has a context of its own, and so its own process and caches.
      const page = await browser.newPage();
      try {
        await page.goto(`http://127.0.0.1:${server.address().port}/`);
        return await page.evaluate(async (path) => (await import(path)).results, `/${basename(file)}`);
      } finally {
        await page.close();
        server.close();
      }
    },
    close: () => browser.close(),
  };
}

/** Each gives `{ label, run(file), close? }`. `run` runs a program in a new process and returns its results. */
export const HOSTS = {
  node: () => commandHost("Node", process.execPath),
  node24: () => commandHost("Node", findNode24()),
  bun: () => commandHost("Bun", findBun()),
  chromium: chromiumHost,
};
