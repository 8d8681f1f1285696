// The chart: a bar over the words for each stretch that is a phrase, with the categories that it has.
import { byId, counted, make } from "../dom.ts";
import type { ChartView, SpanView } from "../protocol.ts";

/** More bars than this could not be read, and would hold up the page. */
const MAX_BARS = 1500;
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

export function showChart({ words, spans }: ChartView): void {
  const onlyUsed = byId<HTMLInputElement>("used");
  onlyUsed.onchange = () => showChart({ kind: "chart", words, spans });
  const wide = spans.filter(({ start, end }) => start < end);
  const bars = new Map<string, SpanView[]>();
  for (const span of wide.filter(({ used }) => used || !onlyUsed.checked)) {
    const key = `${span.start} ${span.end}`;
    bars.set(key, [...(bars.get(key) ?? []), span]);
  }
  const shown = [...bars.values()].slice(0, MAX_BARS);
  const levels = levelsOf(shown.map(([first]) => first));
  const top = Math.max(0, ...levels) + 1;
  const grid = make(
    "div",
    { class: "chart", dir: RIGHT_TO_LEFT.test(words.join(" ")) ? "rtl" : "ltr" },
    shown.map((bar, index) => barOf(bar, words, top - levels[index])),
    words.map((word, at) => make("bdi", { class: "words", style: `grid-area: ${top + 1} / ${at + 1}` }, word)),
  );
  const cut = bars.size > MAX_BARS ? "; only the shorter ones are drawn" : "";
  const used = wide.filter((span) => span.used).length;
  byId("phrase-count").textContent = `${counted(wide.length, "phrase")}, ${used} of them in a parse${cut}`;
  byId("spans").replaceChildren(grid);
  byId("spans").scrollTop = grid.offsetHeight;
}

/** Given shorter stretches first, puts each on the lowest level that is free and above all that it contains. */
function levelsOf(stretches: readonly SpanView[]): number[] {
  const levels: number[] = [];
  for (const { start, end } of stretches) {
    const taken = new Set<number>();
    let level = 0;
    for (const [index, below] of levels.entries()) {
      const other = stretches[index];
      if (other.start >= start && other.end <= end) level = Math.max(level, below + 1);
      else if (other.start < end && other.end > start) taken.add(below);
    }
    while (taken.has(level)) level++;
    levels.push(level);
  }
  return levels;
}

function barOf(spans: readonly SpanView[], words: readonly string[], row: number): Element {
  const [{ start, end }] = spans;
  const labels = spans.map(({ category, structures, used }) =>
    make(used ? "b" : "span", { dir: "ltr", title: counted(structures, "feature structure") }, category),
  );
  const attributes = {
    class: spans.some(({ used }) => used) ? "span used" : "span",
    style: `grid-area: ${row} / ${start + 1} / auto / ${end + 1}`,
    role: "group",
    title: words.slice(start, end).join(" "),
  };
  return make("div", attributes, labels);
}
