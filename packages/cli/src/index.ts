#!/usr/bin/env node
// Starts the command. From version 22.8, Node can keep compiled modules in the temporary folder for later runs. That
// applies only to the modules that are loaded afterwards, so the rest of the command is imported dynamically.
// Node 20 has no such cache, and is spared the loading of the module that would offer it.
if (!process.versions.node.startsWith("20.")) {
  const nodeModule = process.getBuiltinModule?.("node:module") as { enableCompileCache?: () => unknown } | undefined;
  nodeModule?.enableCompileCache?.();
}
import("./main.ts");
