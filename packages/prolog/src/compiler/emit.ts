// JavaScript for the steps of a clause. Only numbers are ever spliced into it: every other value is passed in.
//
// In generated code, C is the heap, R the registers, S the stack, T the trail and K the table of codes. Register 9 is
// the variable r9. A variable below the address `hb` is trailed when bound. d to g, p and t are scratch.
import {
  ATOM_GENARITY,
  ATT,
  atom,
  type Cell,
  isSmallInteger,
  KIND_MASK,
  LIST,
  NUMBER,
  REF,
  SIMPLE,
  STRUCT,
  smallInteger,
  TAG_BITS,
  TAG_MASK,
} from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { isHairyWith, isReserved } from "../heap/hairy.ts";
import { ALERT, ARGS, B, CONT, GUARDED, H, LIMIT, RUNNING, TR } from "../heap/registers.ts";
import { DOT } from "../heap/symbols.ts";
import { hasWoken, interrupt } from "../machine/interrupt.ts";
import { ALTERNATIVE, type Code, FRAME_CODE, FRAME_PARENT, FRAME_VALUES, SAVED_H } from "../machine/machine.ts";
import { NO_PART, termArgument } from "../terms/parts.ts";
import { instantiate } from "../terms/record.ts";
import { calculate, isRead, isWrite, type Operand, outcome, registerOf, type Step } from "./steps.ts";

export const tag = (cell: string): string => `(${cell}&${TAG_MASK})`;
export const address = (cell: string): string => `(${cell}>>${TAG_BITS})`;
export const tagged = (kind: number, at: string): string => `((${at})<<${TAG_BITS}|${kind})`;
/** It stops at an attributed variable, even a bound one: those are for the slow paths. */
export const deref = (to: string, cell: string): string =>
  `${to === cell ? "" : `${to}=${cell};`}while(${tag(to)}===${REF}&&(t=C[${address(to)}])!==${to})${to}=t;`;
export const fullDeref = (to: string, cell: string): string =>
  `${deref(to, cell)}if(${tag(to)}===${ATT})${to}=m.deref(${to});`;
export const isVariableTest = (cell: string): string => `(${tag(cell)}===${REF}||${tag(cell)}===${ATT})`;
export const value = (operand: Operand): string =>
  isRead(operand) || isWrite(operand) ? `r${registerOf(operand)}` : `(${operand})`;

export const BACKTRACK = `return K[S[R[${B}]+${ALTERNATIVE}]];`;
export const IS_INTERRUPTED = `R[${H}]>R[${LIMIT}]`;
export const LOAD_HB = `hb=S[R[${B}]+${SAVED_H}];`;
const SCRATCH = "d=0,e=0,f=0,g=0,p=0,t=0,hb=0";

const INTEGER_SHIFT = TAG_BITS + 1;
const untagged = (cell: string): string => `(${cell}>>${INTEGER_SHIFT})`;
const small = (integer: string): string => `((${integer})<<${INTEGER_SHIFT}|${SIMPLE})`;
const isSmall = (cell: string): string => `(${cell}&${(1 << INTEGER_SHIFT) - 1})===${SIMPLE}`;
const bind = (variable: string, to: string): string =>
  `{C[${address(variable)}]=${to};if(${address(variable)}<hb)T[R[${TR}]++]=${variable};}`;

const [X, Y] = [untagged("d"), untagged("e")];
const checked = (integer: string): [string, string] => [
  `(t=${integer})===(t<<${INTEGER_SHIFT}>>${INTEGER_SHIFT})`,
  small("t"),
];

/** For small integers in d and e: when the result is sure to be one too, and that result. */
const OPERATIONS: Readonly<Record<string, [condition: string, result: string] | undefined>> = {
  "+/2": checked(`${X}+${Y}`),
  "-/2": checked(`${X}-${Y}`),
  "*/2": [`Math.abs(${X}*${Y}+0.5)<${2 ** 27}`, small(`Math.imul(${X},${Y})`)],
  "///2": [`${Y}>0`, small(`${X}/${Y}|0`)],
  "mod/2": [`d>0&&${Y}>0`, small(`${X}%${Y}`)],
  "/\\/2": ["true", "d&e"],
  "\\//2": ["true", "d|e"],
  "xor/2": ["true", `d^e|${SIMPLE}`],
  ">>/2": [`${Y}>>>0<32`, small(`${X}>>${Y}`)],
  "<</2": [`${Y}>>>0<28&&d>0&&${X}>>27-${Y}===0`, small(`${X}<<${Y}`)],
  "min/2": ["true", "d<e?d:e"],
  "max/2": ["true", "d>e?d:e"],
  "abs/1": checked(`Math.abs(${X})`),
  "-/1": checked(`0-${X}`),
  "+/1": ["true", "d"],
};

/** Whether d is the position of an argument of the ordinary structure e. */
const HAS_ARGUMENT = `${isSmall("d")}&&${tag("e")}===${STRUCT}&&${X}>0&&${X}<=(C[${address("e")}]>>${INTEGER_SHIFT}&${ATOM_GENARITY})`;

const RELATION_OPERATORS = ["", "<", "===", "<=", ">", "!==", ">="];

const areConstants = `${tag("d")}===${SIMPLE}&&${tag("e")}===${SIMPLE}`;

/** For built-ins whose first arguments are d and e: when a quick test gives the answer, and that test. */
const TESTS: Readonly<Record<string, [condition: string, answer: string] | undefined>> = {
  "var/1": ["true", isVariableTest("d")],
  "nonvar/1": ["true", `!${isVariableTest("d")}`],
  "atom/1": ["true", `(d&${KIND_MASK})===${atom(0)}`],
  "integer/1": [`${tag("d")}!==${NUMBER}`, isSmall("d")],
  "atomic/1": [`${tag("d")}>=${STRUCT}||(d&${KIND_MASK})===${atom(0)}`, `${tag("d")}===${SIMPLE}`],
  "==/2": [`d===e||${areConstants}`, "d===e"],
  "\\==/2": [`d===e||${areConstants}`, "d!==e"],
  "\\=/2": [`d===e||${areConstants}`, "d!==e"],
};

/** What differs between the places where steps are emitted. Each is a statement. */
export interface Exits {
  fail: string;
  /** What comes before woken goals are run. The clause then goes on in the interpreter. */
  beforeWaking?: string;
  /** Whether a call may skip the trampoline. No chain of such calls may be long. */
  callsDirectly(predicate: Predicate): boolean;
  /** A last call that need not leave the function. */
  loop?(step: Step & { op: "execute" }): string | undefined;
}

/** One piece of source text, with the values that it refers to. */
export class Unit {
  readonly #engine: Engine;
  readonly #constants = new Map<unknown, string>();
  readonly #functions: string[] = [];
  /** The ids of frames and choice points, each with the name of its function. */
  readonly #ids: [id: number, name: string][] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get ids(): number[] {
    return this.#ids.map(([id]) => id);
  }

  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#constants.size}`);
    return this.#constants.get(value) as string;
  }

  /** Adds a function, declaring the registers that it uses. */
  define(name: string, parameters: string, body: string): void {
    const registers = [...new Set(body.match(/\br\d+\b/g))].map((register) => `,${register}=0`);
    // Inside a loop, V8 finds out too late that the arrays are constants, unless they are read before it.
    const arrays = "const m=engine,C=cells,R=registers,S=stack,T=trail,K=codes;";
    this.#functions.push(`function ${name}(${parameters}){${arrays}let ${SCRATCH}${registers.join("")};\n${body}}`);
  }

  /** The id that the function of this name will have. */
  idOf(name: string): number {
    const id = this.#engine.register(() => null);
    this.#ids.push([id, name]);
    return id;
  }

  /** Evaluates the text, and gives its function `run`. */
  link(): Code {
    const engine = this.#engine;
    const names = [...this.#constants.values()].map((name, i) => `,${name}=values[${i}]`);
    // The serial number keeps V8 from sharing the code between engines, after which the arrays would not be constants.
    const source = `"use strict";// ${serial++}
const engine=owner,{cells,registers,stack,trail,codes}=engine${names.join("")};
${this.#functions.join("\n")}
${this.#ids.map(([id, name]) => `codes[${id}]=${name};`).join("")}return run;`;
    return new Function("owner", "values", source)(engine, [...this.#constants.keys()]);
  }

  /** The steps up to the first call. Those after each call become a function of their own. */
  steps(steps: readonly Step[], exits: Exits): string {
    let text = "";
    for (const [i, step] of steps.entries()) {
      if (step.op !== "call") text += `${this.#step(step, exits)}\n`;
      else {
        const name = `resume${this.#ids.length}`;
        const id = this.idOf(name);
        this.defineResumption(name, step.live, steps.slice(i + 1));
        return text + this.#frame(id, step.live) + this.#step({ ...step, op: "execute" }, exits);
      }
    }
    return text;
  }

  /** The code of a frame that holds the `live` registers. */
  defineResumption(name: string, live: readonly number[], steps: readonly Step[]): void {
    const loads = live.map((register, i) => `r${register}=C[p+${FRAME_VALUES + i}];`);
    const entry = `if(${IS_INTERRUPTED})return ${this.constant(interrupt)}(m);
p=${address(`R[${CONT}]`)};R[${CONT}]=C[p+${FRAME_PARENT}];${loads.join("")}${LOAD_HB}\n`;
    this.define(name, "", entry + this.steps(steps, { fail: BACKTRACK, callsDirectly: () => true }));
  }

  #frame(id: number, live: readonly number[]): string {
    const stores = live.map((register, i) => `C[p+${FRAME_VALUES + i}]=r${register};`);
    return `p=R[${H}];R[${H}]=p+${FRAME_VALUES + live.length};C[p]=${this.#engine.frameFunctor(live.length)};
C[p+${FRAME_CODE}]=${smallInteger(id)};C[p+${FRAME_PARENT}]=R[${CONT}];${stores.join("")}R[${CONT}]=${tagged(STRUCT, "p")};`;
  }

  #step(step: Exclude<Step, { op: "call" }>, exits: Exits): string {
    const { fail } = exits;
    switch (step.op) {
      case "get":
        return this.#get(step, fail);
      case "put":
        return this.#construct(`r${step.target}`, step.functor, step.args);
      case "fresh":
        return `p=R[${H}]++;r${step.target}=C[p]=${tagged(REF, "p")};`;
      case "literal":
        return `r${step.target}=${this.constant(instantiate)}(m,${this.constant(step.record)});`;
      case "unify":
        return this.#unify(value(step.args[0]), step.args[1], fail);
      case "evaluate": {
        const [loads, areSmall] = loadOperands(step.args);
        const [condition, result] = OPERATIONS[this.#indicator(step.functor)] ?? ["false", "0"];
        const general = `${this.constant(calculate)}(m,${step.functor},d,e)`;
        return `${loads}r${step.target}=${areSmall}&&${condition}?${result}:${general};`;
      }
      case "compare": {
        const [loads, areSmall] = loadOperands(step.args);
        const general = `(${this.constant(outcome)}(m,${step.functor},d,e)&${step.relation})!==0`;
        return `${loads}if(!(${areSmall}?d${RELATION_OPERATORS[step.relation]}e:${general}))${fail}`;
      }
      case "part": {
        const general = `R[${RUNNING}]=${step.functor};r${step.target}=${this.constant(step.run)}(m,d,e);`;
        const quick =
          step.run === termArgument ? `if(${HAS_ARGUMENT})r${step.target}=C[${address("e")}+${X}];else` : "";
        return `${loadArguments(step.args)}${quick}{${general}if(r${step.target}===${NO_PART})${fail}}`;
      }
      case "builtin": {
        const names = [..."defg"].slice(0, step.args.length);
        const [condition, answer] = TESTS[this.#indicator(step.functor)] ?? ["false", "0"];
        const general = `(R[${RUNNING}]=${step.functor},${this.constant(step.run)}(${["m", ...names]}))`;
        return `${loadArguments(step.args)}if(!(${condition}?${answer}:${general}))${fail}`;
      }
      case "neck":
        return "";
      case "cut":
        return `t=R[${B}]=${address(value(step.args[0]))};if(t<R[${GUARDED}])m.cut(t);${LOAD_HB}`;
      case "wake": {
        const values = step.live.map((register) => `r${register}`);
        const suspend = `{${exits.beforeWaking ?? ""}m.pushFrame(${step.resume},[${values}]);return m.proceed();}`;
        return `if(R[${LIMIT}]===${ALERT}&&${this.constant(hasWoken)}(m))${suspend}`;
      }
      case "execute": {
        const moves = step.args.map((arg, i) => `R[${ARGS + i}]=${value(arg)};`);
        const call = exits.callsDirectly(step.predicate) ? "(m,0)" : "";
        return exits.loop?.(step) ?? `${moves.join("")}return ${this.constant(step.predicate)}.entry${call};`;
      }
      case "proceed":
        return `return K[${untagged(`C[${address(`R[${CONT}]`)}+${FRAME_CODE}]`)}];`;
      case "fail":
        return fail;
    }
  }

  #indicator(functor: Cell): string {
    return `${this.#engine.symbols.text(functor)}/${this.#engine.symbols.arityOf(functor)}`;
  }

  #construct(to: string, functor: Cell, args: readonly Operand[]): string {
    const first = functor === DOT ? 0 : 1;
    const stores = args.map((arg, i) => {
      const at = `p+${first + i}`;
      return `C[${at}]=${value(arg)}${isWrite(arg) ? `=${tagged(REF, at)}` : ""};`;
    });
    const header = functor === DOT ? "" : `C[p]=${functor};`;
    return `p=R[${H}];R[${H}]=p+${first + args.length};${header}${stores.join("")}${to}=${tagged(first ? STRUCT : LIST, "p")};`;
  }

  #get({ source, functor, args }: Step & { op: "get" }, fail: string): string {
    const first = functor === DOT ? 0 : 1;
    const matches = first ? `${tag("d")}===${STRUCT}&&C[${address("d")}]===${functor}` : `${tag("d")}===${LIST}`;
    const reads = args.map((arg, i) =>
      isWrite(arg) ? `${value(arg)}=C[p+${first + i}];` : this.#unify(`C[p+${first + i}]`, arg, fail),
    );
    // Only the few functors that hairy structures have pay for them (section 5.2 of Barklund and Millroth).
    const orHairy = isReserved(this.#engine, functor) ? `||${this.constant(isHairyWith)}(m,d,${functor})` : "";
    return `${deref("d", value(source))}if(${matches}){p=${address("d")};${reads.join("")}}
else if(${isVariableTest("d")}${orHairy}){${this.#construct("e", functor, args)}
if(${tag("d")}===${REF})${bind("d", "e")}else if(!${this.constant(this.#engine.unifyAny)}(d,e))${fail}}else ${fail}`;
  }

  #unify(cell: string, operand: Operand, fail: string): string {
    const general = `!${this.constant(this.#engine.unifyAny)}(d,${isRead(operand) ? "e" : operand})`;
    if (!isRead(operand)) {
      return `${deref("d", cell)}if(d!==${operand}){if(${tag("d")}===${REF})${bind("d", `${operand}`)}else if(${tag("d")}!==${ATT}||${general})${fail}}`;
    }
    return `${deref("d", cell)}${deref("e", value(operand))}if(d!==e){
if(${tag("e")}===${REF}&&(${tag("d")}!==${REF}||e>d)){t=d;d=e;e=t;}
if(${tag("d")}===${REF}&&${tag("e")}!==${ATT})${bind("d", "e")}else if(${areConstants}||${general})${fail}}`;
  }
}

let serial = 0;

/** Loads the arguments of a built-in into d to g. */
const loadArguments = (args: readonly Operand[]): string =>
  args.map((arg, i) => (isRead(arg) ? fullDeref("defg"[i], value(arg)) : `${"defg"[i]}=${arg};`)).join("");

/** Loads d and e, and gives the test that both are small integers. */
function loadOperands(args: readonly Operand[]): [loads: string, areSmall: string] {
  const loads = args.map((arg, i) => (isRead(arg) ? deref("de"[i], value(arg)) : `${"de"[i]}=${arg};`));
  const tests = args.map((arg, i) => (isRead(arg) ? isSmall("de"[i]) : `${isSmallInteger(arg)}`));
  return [loads.join(""), tests.join("&&")];
}
