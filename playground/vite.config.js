import regexAot from "regex-aot/vite";
import { defineConfig } from "vite";
import { manual } from "./manual.js";

const plugins = () => [regexAot({ strict: true })];

export default defineConfig({
  base: "./",
  plugins: [...plugins(), manual()],
  worker: { format: "es", plugins },
  // Only the workers import these. If Vite found them late, it would reload the page.
  optimizeDeps: { include: ["@dagrejs/dagre", "terser"] },
});
