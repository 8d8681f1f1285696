#!/usr/bin/env node
import { Command } from "commander";

await new Command("patr").description("Parse sentences with unification grammars.").parseAsync();
