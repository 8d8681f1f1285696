// The code that helps someone who is typing. A grammar carries it, so that a plain `patr parse` starts without loading it.
import { Completions } from "../tools/complete.ts";
import { Repairer } from "./repair.ts";

export const ASSISTANTS = { Completions, Repairer };
