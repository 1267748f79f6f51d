export { default } from "../hosts/babel/plugin.ts";
