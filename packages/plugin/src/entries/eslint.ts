export { default } from "../audit/eslint.ts";
