import { installOnDemand } from "../../test/support/on-demand.js";

const PACKAGES = {
  react: "19.3.1",
  "react-dom": "19.3.1",
  "react-router": "8.5.5",
  zod: "4.6.7",
  marked: "18.4.2",
  axios: "1.22.0",
  "date-fns": "4.4.0",
};

/** The README's line, which protects an application and its dependencies. */
export const PROTECTING = { literals: "risky", dynamic: true, include: ["**", "node_modules"] };

/** Installs the application's dependencies, and returns their `node_modules` folder. */
export const installAppPackages = () => installOnDemand(PACKAGES);

/** A small application that uses each of the packages. */
export const APP_FILES = {
  "index.html": '<!doctype html><div id="root"></div><script type="module" src="/main.js"></script>',
  "main.js": `import axios from "axios";
import { format, parseISO } from "date-fns";
import { marked } from "marked";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, RouterProvider, useLoaderData } from "react-router";
import { z } from "zod";

const Post = z.object({ author: z.email(), written: z.iso.datetime(), body: z.string() });

function Page() {
  const { author, written, body } = useLoaderData();
  const title = \`\${author.replace(/@.*$/, "")}, \${format(parseISO(written), "PPP")}\`;
  return createElement("article", { title, dangerouslySetInnerHTML: { __html: marked.parse(body) } });
}

const loader = async ({ params }) => Post.parse((await axios.get(\`/api/posts/\${params.id}\`)).data);
const router = createBrowserRouter([{ path: "/posts/:id", loader, Component: Page }]);
createRoot(document.getElementById("root")).render(createElement(RouterProvider, { router }));
`,
};
