export { unplugin as default } from "../unplugin.ts";
