// A Vite plugin that puts the README and docs/ beside the playground as web pages, so that its links work offline
// and describe the same version.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";

const ROOT = new URL("../", import.meta.url);
const STYLE = `
  body { max-width: 54rem; margin: auto; padding: 1rem; font: 1rem / 1.5 system-ui, sans-serif; }
  pre, table { display: block; overflow-x: auto; border-collapse: collapse; }
  pre, th, td { padding: 0.375rem 0.625rem; border: 1px solid #8886; text-align: left; }`;

/** The Markdown file behind each page. */
function pages() {
  const docs = readdirSync(new URL("docs", ROOT)).map((name) => `docs/${name}`);
  const files = ["README.md", ...docs].filter((file) => file.endsWith(".md"));
  return new Map(files.map((file) => [file.replace(/md$/, "html"), file]));
}

function render(file) {
  const published = new Set([...pages().values()].map((page) => new URL(page, ROOT).href));
  const renderer = {
    heading({ tokens, depth, text }) {
      const id = text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link(token) {
      const target = new URL(token.href.split("#")[0], new URL(file, ROOT));
      // The site lacks the rest of the repository, so a link to a source file stays text.
      if (target.protocol === "file:" && !published.has(target.href))
        return this.parser.parseInline(token.tokens);
      if (target.protocol === "file:") token.href = token.href.replace(".md", ".html");
      // Marked then prints the link in its usual way.
      return false;
    },
  };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>regex-aot: ${file}</title>
<style>${STYLE}</style>
${new Marked({ renderer }).parse(readFileSync(new URL(file, ROOT), "utf8"))}`;
}

export const manual = () => ({
  name: "manual",
  configureServer(server) {
    server.middlewares.use((request, response, next) => {
      const file = pages().get(request.url.slice(1));
      if (file) response.setHeader("Content-Type", "text/html").end(render(file));
      else next();
    });
  },
  generateBundle() {
    for (const [fileName, file] of pages()) this.emitFile({ type: "asset", fileName, source: render(file) });
  },
});
