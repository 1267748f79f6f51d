export { default } from "../hosts/typescript/transformer.ts";
