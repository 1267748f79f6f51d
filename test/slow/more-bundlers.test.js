import { describe } from "vitest";
import { testHost } from "../toolchains/host-suite.js";
import { MORE_BUNDLERS } from "../toolchains/hosts.js";

describe.each(Object.entries(MORE_BUNDLERS))("%s", (_name, host) => testHost(host));
