// The worker: it answers the page's questions by asking the library.
import { PatrError } from "@patr/text";
import type { Progress, Question, Reply, Services } from "../protocol.ts";
import { causes, test } from "./corpus.ts";
import { inspect, render } from "./inspect.ts";
import { nextWords } from "./next-words.ts";
import { review } from "./review.ts";

const reply = (message: Reply): void => postMessage(message);
const report = (progress: Progress[keyof Progress]): void => reply({ progress });

const SERVICES: Services = {
  inspect: (query) => inspect(query, report),
  nextWords,
  render,
  review,
  test: (sources) => test(sources, report),
  causes: (query) => causes(query, report),
};

/** The texts of the last question's files, by their names. */
let texts = new Map<string, string | undefined>();

addEventListener("message", async ({ data: { service, input } }: MessageEvent<Question>) => {
  const files = input.files.map((file) => ({ ...file, text: file.text ?? texts.get(file.name) }));
  texts = new Map(files.map(({ name, text }) => [name, text]));
  try {
    reply({ answer: await SERVICES[service]({ ...input, files } as never) });
  } catch (error) {
    reply({ failure: error instanceof PatrError ? error.message : `patrkit has a fault of its own: ${error}` });
  }
});
