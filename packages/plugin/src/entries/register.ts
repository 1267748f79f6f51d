// `node --import regex-aot/register app.js` compiles modules as they load.
import { registerWithBun } from "../hosts/bun/preload.ts";
import { registerWithNode } from "../hosts/node/register.ts";

if (process.versions.bun) registerWithBun();
else registerWithNode();
