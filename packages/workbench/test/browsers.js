import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

const BROWSERS = {
  chromium: {
    type: chromium,
    programs: ["chromium", "chromium-browser", "google-chrome"],
    options: { args: ["--disable-gpu", "--disable-quic"] },
  },
  // This channel drives an ordinary Firefox by WebDriver BiDi. From 1.65, Playwright sends a command that Firefox ESR lacks.
  firefox: { type: firefox, programs: ["firefox", "firefox-esr"], options: { channel: "moz-firefox" } },
};

/** Starts the program that CHROMIUM or FIREFOX names, or else one that is on PATH. */
export function launch(name = "chromium") {
  const { type, programs, options } = BROWSERS[name];
  const variable = name.toUpperCase();
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => programs.map((each) => join(folder, each)));
  const executablePath = process.env[variable] ?? onPath.find(existsSync);
  if (!executablePath) throw new Error(`these tests need ${name}: put it on PATH, or set ${variable} to its path`);
  return type.launch({ executablePath, ...options });
}
