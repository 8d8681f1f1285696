import { keysOf } from "./line.ts";

const HELP = {
  cd: "cd [FOLDER]                  look for files, and write them, there (the home folder)",
  clear: "clear                        forget the grammar, the lexicon and the analyser",
  close: "close                        close the log",
  exit: "exit                         end the session",
  file: [
    "file parse IN [OUT]          parse each line of a file",
    "file disambiguate IN [OUT]   keep those analyses of an ANA file that some parse uses",
  ].join("\n"),
  help: "help [COMMAND]               show this",
  load: [
    "load grammar FILE            replace the grammar (.grm)",
    "load lexicon FILE...         replace the lexicon (.lex)",
    "load analysis FILE...        replace the lexicon with the words of ANA files (.ana)",
    "load kimmo rules [FILE]      replace PC-KIMMO's rules (rules.rul)",
    "load kimmo lexicon [FILE]    then its lexicon (lexicon.lex)",
    "load kimmo grammar [FILE]    then its word grammar (grammar.grm)",
  ].join("\n"),
  log: "log [FILE]                   copy parses and errors to a file (pcpatr.log)",
  parse: "parse [SENTENCE]             parse it; or ask for sentences until an empty line",
  quit: "quit                         end the session",
  save: [
    "save lexicon FILE            write the lexicon",
    "save status [FILE]           write the settings as a take file (pcpatr.tak)",
  ].join("\n"),
  set: [
    "set ambiguities N            the parses to print",
    "set comment [CHARACTER]      the comment character, or none",
    "set features on|off|top|all|full|flat",
    "set final-punctuation MARK...",
    "set kimmo OPTION on|off      for the word grammar: check-cycles, promote-defaults, top-down-filter",
    "set limit SECONDS            the time for one sentence; 0 for no limit",
    "set marker record|word|category|features|gloss|rootgloss MARKER",
    "set rootgloss off|on|leftheaded|rightheaded|all",
    "set tree full|flat|indented|xml|off",
    "set OPTION on|off            check-cycles, failures, gloss, promote-defaults, property-is-feature,",
    "                             recognize-only, timing, top-down-filter, trim-empty-features,",
    "                             unification, verbose, warnings, write-ample-parses",
  ].join("\n"),
  show: "show [lexicon|status]        list the words, or the settings",
  status: "status                       list the files and the settings",
  take: "take [FILE]                  run the commands in a file (.tak)",
};

const REFUSED = ["directory", "edit", "system"] as const;
export const REFUSAL = "is refused: a take file never starts a program";
export const COMMANDS = [...keysOf(HELP), ...REFUSED];

/** Without a command, the help on all. */
export function helpOn(command?: (typeof COMMANDS)[number]): string {
  if (command === undefined) return Object.values(HELP).join("\n");
  return command in HELP ? HELP[command as keyof typeof HELP] : `"${command}" ${REFUSAL}`;
}
