// The worker: it answers the page's questions by asking the library.
import { PatrError } from "@patr/text";
import type { Query, Question, Reply, Services } from "../protocol.ts";
import { test } from "./corpus.ts";
import { inspect } from "./inspect.ts";
import { review } from "./review.ts";

const reply = (message: Reply): void => postMessage(message);

const SERVICES: Services = { inspect, review, test: (sources) => test(sources, (progress) => reply({ progress })) };

addEventListener("message", async ({ data: { service, input } }: MessageEvent<Question>) => {
  try {
    reply({ answer: await SERVICES[service](input as Query) });
  } catch (error) {
    reply({ failure: error instanceof PatrError ? error.message : `patrkit has a fault of its own: ${error}` });
  }
});
