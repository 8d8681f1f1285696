// The chart: a bar over the words for each stretch that is a phrase, with the categories that it has. When it is stepped
// through, it has the edges so far instead, and the active ones have bars of their own.
import { byId, counted, directionOf, make, matrix } from "../dom.ts";
import { type ChartView, type EdgeView, FIRST_WORD, type StepView, type Stretch } from "../protocol.ts";

/** More bars than this could not be read, and would hold up the page. */
const MAX_BARS = 1500;
/** A bar of active edges shows only so many, the latest. */
const MAX_DOTTED_RULES = 3;

interface Bar extends Stretch {
  readonly kind: string;
  readonly labels: readonly HTMLElement[];
}

export class ChartPane {
  readonly #onChoice: () => void;
  readonly #onlyUsed = byId<HTMLInputElement>("used");
  readonly #stepping = byId<HTMLInputElement>("stepping");
  readonly #slider = byId<HTMLInputElement>("step");
  #view: ChartView | StepView | undefined;
  #step = FIRST_WORD;

  constructor(onChoice: () => void) {
    this.#onChoice = onChoice;
    this.#onlyUsed.onchange = () => this.#view && this.show(this.#view);
    this.#stepping.onchange = onChoice;
    this.#slider.oninput = () => this.turn(this.#slider.valueAsNumber - 1 - this.#step);
    byId("previous-edge").onclick = () => this.turn(-1);
    byId("next-edge").onclick = () => this.turn(1);
  }

  /** Undefined unless the chart is being stepped through. */
  get step(): number | undefined {
    return this.#stepping.checked ? this.#step : undefined;
  }

  reset(): void {
    this.#step = FIRST_WORD;
  }

  turn(edges: number): void {
    this.#step = Math.max(0, Math.min(this.#step + edges, Number(this.#slider.max) - 1));
    this.#onChoice();
  }

  show(view: ChartView | StepView): void {
    this.#view = view;
    byId("chart").classList.toggle("stepping", view.kind === "step");
    if (view.kind === "step") this.#showStep(view);
    else this.#showPhrases(view);
  }

  #showPhrases({ words, spans }: ChartView): void {
    const wide = spans.filter(({ start, end }) => start < end);
    const groups = grouped(
      wide.filter(({ used }) => used || !this.#onlyUsed.checked),
      ({ start, end }) => `${start} ${end}`,
    );
    const bars = groups.slice(0, MAX_BARS).map((group): Bar => {
      const labels = group.map(({ category, structures, used }) =>
        make(used ? "b" : "span", { dir: "ltr", title: counted(structures, "feature structure") }, category),
      );
      return { ...group[0], kind: group.some(({ used }) => used) ? "used" : "", labels };
    });
    const cut = groups.length > MAX_BARS ? "; only the shorter ones are drawn" : "";
    const used = wide.filter((span) => span.used).length;
    byId("phrase-count").textContent = `${counted(wide.length, "phrase")}, ${used} of them in a parse${cut}`;
    draw(bars, words);
  }

  #showStep({ words, edges, total, isCut, features }: StepView): void {
    const current = edges[edges.length - 1];
    this.#step = edges.length - 1;
    Object.assign(this.#slider, { max: total, value: edges.length });
    byId("edge-count").textContent = `Edge ${edges.length} of ${isCut ? "the first " : ""}${total}`;
    byId("previous-edge").ariaDisabled = `${edges.length === 1}`;
    byId("next-edge").ariaDisabled = `${edges.length === total}`;
    const groups = grouped(
      edges.filter(({ start, end }) => start < end),
      ({ start, end, isPassive }) => `${start} ${end} ${isPassive}`,
    );
    const bars = groups.slice(-MAX_BARS).map((group) => barOfEdges(group, current));
    const covered = make("bdi", { class: "words" }, current.text || "no words");
    const state = current.isPassive ? "A passive edge over " : "An active edge over ";
    const heading = make(
      "div",
      {},
      make("h2", {}, make("code", {}, current.rule)),
      make("p", { class: "muted" }, state, covered),
    );
    const empty = new Set(
      edges.flatMap(({ start, end, isPassive, category }) => (start === end && isPassive ? category : [])),
    );
    if (empty.size > 0)
      heading.append(
        make("p", { class: "muted" }, `Empty phrases, which serve at every position: ${[...empty].join(", ")}`),
      );
    byId("edge").replaceChildren(heading, make("div", { class: "structure" }, matrix(features)));
    draw(
      bars.toSorted((a, b) => a.end - a.start - (b.end - b.start)),
      words,
    );
    const [bar, frame] = [
      byId("spans").querySelector(".current")?.getBoundingClientRect(),
      byId("spans").getBoundingClientRect(),
    ];
    if (bar)
      byId("spans").scrollBy(bar.x + bar.width / 2 - (frame.x + frame.width / 2), Math.min(0, bar.top - frame.top - 8));
  }
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

function barOfEdges(edges: readonly EdgeView[], current: EdgeView): Bar {
  const [{ isPassive }] = edges;
  const labelOf = ({ category, rule }: EdgeView) => (isPassive ? category : rule);
  const isCurrent = edges.includes(current);
  const texts = [...new Set(edges.map(labelOf).reverse())].reverse();
  const shown = isPassive ? texts : texts.slice(-MAX_DOTTED_RULES);
  const labels = shown.map((text) => make(isCurrent && text === labelOf(current) ? "b" : "span", { dir: "ltr" }, text));
  if (shown.length < texts.length)
    labels.unshift(make("span", { dir: "ltr", title: texts.join("\n") }, `${texts.length - shown.length} more,`));
  return { ...edges[0], kind: `${isPassive ? "passive" : "active"}${isCurrent ? " current" : ""}`, labels };
}

/** Shorter bars must come first. */
function draw(bars: readonly Bar[], words: readonly Stretch[]): void {
  const levels = levelsOf(bars);
  const top = Math.max(0, ...levels) + 1;
  const barOf = ({ start, end, text, kind, labels }: Bar, index: number) => {
    const style = `grid-area: ${top - levels[index]} / ${start + 1} / auto / ${end + 1}`;
    return make("div", { class: `span ${kind}`, style, role: "group", title: text }, labels);
  };
  const grid = make(
    "div",
    { class: "chart", dir: directionOf(words.map(({ text }) => text).join(" ")) },
    bars.map(barOf),
    words.map(({ start, end, text }) =>
      make("bdi", { class: "words", style: `grid-area: ${top + 1} / ${start + 1} / auto / ${end + 1}` }, text),
    ),
  );
  byId("spans").replaceChildren(grid);
  byId("spans").scrollTop = grid.offsetHeight;
}

/** Given shorter stretches first, puts each on the lowest level that is free and above all that it contains. */
function levelsOf(stretches: readonly Bar[]): number[] {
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
