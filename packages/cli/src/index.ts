#!/usr/bin/env node
// Starts the command. From version 22.8, Node can keep compiled modules in the temporary folder for later runs. That
// applies only to the modules that are loaded afterwards, so the rest of the command is imported dynamically.
import * as nodeModule from "node:module";

const { enableCompileCache } = nodeModule as { enableCompileCache?: () => unknown };
enableCompileCache?.();
import("./main.ts");
