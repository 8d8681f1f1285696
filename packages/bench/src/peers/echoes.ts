// Timing the commands of a take file from outside. PC-PATR and `patr pcpatr` both echo a command as they begin it.
// PC-PATR's own `set timing` is no use: it adds a whole second whenever its microseconds wrap round.
import { type Logged, textOf } from "../process.ts";

const ECHO = /PC-PATR>(\w+)/g;

/** The seconds that the commands of one name took, since the last `clear`. The last command is not timed. */
export function secondsIn(log: readonly Logged[], command: string): number {
  const echoes = echoesIn(log);
  let sum = 0;
  for (let at = echoes.findLastIndex(({ text }) => text === "clear") + 1; at + 1 < echoes.length; at++)
    if (echoes[at].text === command) sum += echoes[at + 1].seconds - echoes[at].seconds;
  return sum;
}

/** The first word of each command, and when it was echoed. An echo may come in several pieces. */
function echoesIn(log: readonly Logged[]): Logged[] {
  let [piece, end] = [-1, 0];
  return [...textOf(log).matchAll(ECHO)].map(({ 1: text, index }) => {
    while (end <= index) end += log[++piece].text.length;
    return { text, seconds: log[piece].seconds };
  });
}
