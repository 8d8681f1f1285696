/** A call of a recursive function. To call itself, the function yields that call, and is given back its result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** The result of a call, with the calls in progress kept on the heap, where there is room for any number. */
export function run<T>(call: Recursion<T>): T {
  const calls = [call];
  let result = undefined as T;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result);
    if (step.done) {
      calls.pop();
      result = step.value;
    } else calls.push(step.value);
  }
  return result;
}
