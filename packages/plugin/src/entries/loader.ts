export { default } from "../hosts/webpack/loader.ts";
