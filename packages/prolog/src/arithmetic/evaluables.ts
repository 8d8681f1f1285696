// The evaluable functors, on unbounded integers and doubles.
import { Float, type Integer, type Numeric, shrink } from "../heap/boxes.ts";
import { evaluationError, resourceError } from "../heap/errors.ts";
import { compareNumbers } from "../terms/compare.ts";

export type Evaluable = (x: Numeric, y: Numeric) => Numeric;

/** An operand of the wrong kind. The evaluator, which has a heap to put it on, makes this a type error. */
export class Mismatch {
  readonly type: string;
  readonly culprit: Numeric;

  constructor(type: string, culprit: Numeric) {
    this.type = type;
    this.culprit = culprit;
  }
}

/** Beyond this many bits, one operation would run for minutes with no way to interrupt it. */
const MAX_BITS = 2 ** 27;

function float(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  throw evaluationError(Number.isNaN(value) ? "undefined" : "float_overflow");
}

const real = (x: Numeric): number => (x instanceof Float ? x.value : float(Number(x)).value);

function integer(x: Numeric): Integer {
  if (x instanceof Float) throw new Mismatch("integer", x);
  return x;
}

const big = (x: Numeric): bigint => BigInt(integer(x));
const bitLength = (x: Numeric): number => big(x).toString(16).length * 4;
const isZero = (x: Numeric): boolean => (x instanceof Float ? x.value : x) === 0;

function affordable(bits: number): void {
  if (bits > MAX_BITS) throw resourceError("memory");
}

/** An operation on integers. Adding 0 turns the -0 of doubles into 0. */
const integral =
  (small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Evaluable =>
  (x, y) => {
    if (typeof x === "number" && typeof y === "number") {
      const result = small(x, y);
      if (Number.isSafeInteger(result)) return result + 0;
    }
    return shrink(large(big(x), big(y)));
  };

function mixed(small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Evaluable {
  const exact = integral(small, large);
  return (x, y) => (x instanceof Float || y instanceof Float ? float(small(real(x), real(y))) : exact(x, y));
}

function division(small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Evaluable {
  const exact = integral(small, large);
  return (x, y) => {
    integer(x);
    if (integer(y) === 0) throw evaluationError("zero_divisor");
    return exact(x, y);
  };
}

const bitwise = (small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Evaluable =>
  integral((x, y) => ((x | 0) === x && (y | 0) === y ? small(x, y) : Number.NaN), large);

const ofReal =
  (f: (x: number) => number): Evaluable =>
  (x) =>
    float(f(real(x)));

const rounding =
  (f: (x: number) => number): Evaluable =>
  (x) =>
    x instanceof Float ? shrink(BigInt(float(f(x.value)).value)) : x;

const subtract = mixed(
  (x, y) => x - y,
  (x, y) => x - y,
);
const negate = (x: Numeric): Numeric => (x instanceof Float ? new Float(-x.value) : subtract(0, x));
const smallModulo = (x: number, y: number): number => (x % y !== 0 && x < 0 !== y < 0 ? (x % y) + y : x % y);
const largeModulo = (x: bigint, y: bigint): bigint => (x % y !== 0n && x < 0 !== y < 0 ? (x % y) + y : x % y);
const round = rounding((x) => Math.sign(x) * Math.round(Math.abs(x)));

const shift = integral(
  (x, y) => (Math.abs(y) < 64 ? Math.floor(x * 2 ** y) : Number.NaN),
  (x, y) => {
    affordable(x === 0n ? 0 : Number(y));
    return x << y;
  },
);

function logarithm(x: Numeric, f: (x: number) => number = Math.log): number {
  if (real(x) <= 0) throw evaluationError("undefined");
  return f(real(x));
}

function realPower(x: Numeric, y: Numeric): Float {
  if (isZero(x) && real(y) < 0) throw evaluationError("zero_divisor");
  return float(real(x) ** real(y));
}

function power(x: Numeric, y: Numeric): Numeric {
  if (x instanceof Float || y instanceof Float) return realPower(x, y);
  if (x === 1 || x === -1) return big(y) % 2n === 0n ? 1 : x;
  if (y < 0) throw x === 0 ? evaluationError("zero_divisor") : new Mismatch("float", x);
  if (x === 0) return y === 0 ? 1 : 0;
  affordable((typeof x === "number" ? Math.log2(Math.abs(x)) : bitLength(x)) * Number(y));
  return shrink(big(x) ** big(y));
}

function gcd(x: Numeric, y: Numeric): Integer {
  let [a, b] = [big(x), big(y)];
  while (b !== 0n) [a, b] = [b, a % b];
  return shrink(a < 0 ? -a : a);
}

function atan2(y: Numeric, x: Numeric): Float {
  if (isZero(x) && isZero(y)) throw evaluationError("undefined");
  return float(Math.atan2(real(y), real(x)));
}

function positive(x: Numeric): bigint {
  if (big(x) <= 0) throw new Mismatch("positive_integer", x);
  return big(x);
}

const TRANSCENDENTAL = "sqrt sin cos tan asin acos atan exp sinh cosh tanh asinh acosh atanh".split(" ") as "sin"[];

export const EVALUABLES: Readonly<Record<string, Evaluable | undefined>> = {
  "+/2": mixed(
    (x, y) => x + y,
    (x, y) => x + y,
  ),
  "-/2": subtract,
  "*/2": mixed(
    (x, y) => x * y,
    (x, y) => x * y,
  ),
  "//2": (x, y) => {
    if (isZero(y)) throw evaluationError("zero_divisor");
    return float(real(x) / real(y));
  },
  "///2": division(
    (x, y) => (x - (x % y)) / y,
    (x, y) => x / y,
  ),
  "rem/2": division(
    (x, y) => x % y,
    (x, y) => x % y,
  ),
  "mod/2": division(smallModulo, largeModulo),
  "div/2": division(
    (x, y) => (x - (x % y)) / y - +(x % y !== 0 && x < 0 !== y < 0),
    (x, y) => (x - largeModulo(x, y)) / y,
  ),
  "/\\/2": bitwise(
    (x, y) => x & y,
    (x, y) => x & y,
  ),
  "\\//2": bitwise(
    (x, y) => x | y,
    (x, y) => x | y,
  ),
  "xor/2": bitwise(
    (x, y) => x ^ y,
    (x, y) => x ^ y,
  ),
  "\\/1": (x) => subtract(-1, integer(x)),
  "<</2": shift,
  ">>/2": (x, y) => shift(x, negate(integer(y))),
  "-/1": negate,
  "+/1": (x) => x,
  "abs/1": (x) => (x instanceof Float ? new Float(Math.abs(x.value)) : x < 0 ? negate(x) : x),
  "sign/1": (x) => (x instanceof Float ? new Float(Math.sign(x.value)) : compareNumbers(x, 0)),
  "min/2": (x, y) => (compareNumbers(x, y) <= 0 ? x : y),
  "max/2": (x, y) => (compareNumbers(x, y) >= 0 ? x : y),
  "gcd/2": gcd,
  "msb/1": (x) => positive(x).toString(2).length - 1,
  "**/2": realPower,
  "^/2": power,
  "float/1": (x) => new Float(real(x)),
  "integer/1": round,
  "round/1": round,
  "truncate/1": rounding(Math.trunc),
  "floor/1": rounding(Math.floor),
  "ceiling/1": rounding(Math.ceil),
  "float_integer_part/1": ofReal(Math.trunc),
  "float_fractional_part/1": ofReal((x) => x - Math.trunc(x)),
  ...Object.fromEntries(TRANSCENDENTAL.map((name) => [`${name}/1`, ofReal(Math[name])])),
  "log/1": (x) => float(logarithm(x)),
  "log2/1": (x) => float(logarithm(x, Math.log2)),
  "log/2": (base, x) => float(logarithm(x) / logarithm(base)),
  "atan2/2": atan2,
  "atan/2": atan2,
  "copysign/2": (x, y) => float(Math.abs(real(x)) * (real(y) < 0 || Object.is(real(y), -0) ? -1 : 1)),
  "pi/0": () => new Float(Math.PI),
  "e/0": () => new Float(Math.E),
  "inf/0": () => new Float(Number.POSITIVE_INFINITY),
  "epsilon/0": () => new Float(Number.EPSILON),
  "random/1": (x) => shrink((positive(x) * BigInt(Math.floor(Math.random() * 2 ** 53))) >> 53n),
  "random_float/0": () => new Float(Math.random()),
};
