import { setImmediate } from "node:timers/promises";

/** The signals that end a process unless it listens for them. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** Does some short work that must not be cut off. A signal that comes meanwhile has its usual effect afterwards. */
export async function withoutSignals<Result>(work: () => Result): Promise<Result> {
  const unhandled = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => {
    received ??= signal;
  };
  for (const signal of unhandled) process.on(signal, note);
  try {
    return work();
  } finally {
    // Signals are delivered when the event loop polls, and it is sure to have polled once between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of unhandled) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}
