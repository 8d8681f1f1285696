// Node 20 has no tier between its plain compiler and its slowest one, which spends most of a second on the parser.
// With less inlining, a run of about a second is a quarter shorter, and a long one a tenth longer.
const QUICK = "--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling";

/** Bytecode that is saved under other flags than the usual ones is of no use, so the launcher looks for this. */
const FLAGS_CHANGED = Symbol.for("patr: V8's flags were changed");

/** In bytes, or near enough in characters. A large grammar with an input that is not makes a run of about a second. */
export const LARGE_FILE = 100_000;

/** For a run that is too short to repay the best code, yet long enough for any to be optimised. */
export function compileQuickly(): void {
  const v8 = process.versions.v8.startsWith("11.3.") ? process.getBuiltinModule?.("node:v8") : undefined;
  if (!v8) return;
  v8.setFlagsFromString(QUICK);
  Reflect.set(process, FLAGS_CHANGED, true);
}
