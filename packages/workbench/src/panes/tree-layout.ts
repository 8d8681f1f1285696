// How the tree and its features share their pane, and how large the tree is drawn.
import { byId } from "../dom.ts";
import { makeDivider } from "../layout.ts";
import { preference } from "../preferences.ts";

/**
 * The ways to arrange the pane. In each, the tree's share lies between `least` and `most` per cent until the user moves the
 * divider, so the features always have the rest. `controls` is the pixels that the tree's buttons take from its height.
 */
const ARRANGEMENTS = {
  beside: { least: 40, most: 56, controls: 72 },
  above: { least: 30, most: 64, controls: 48 },
  narrow: { least: 30, most: 56, controls: 74 },
};
/** A pane of fewer pixels across is narrow. */
const NARROW = 620;
/** The pixels on both sides of a picture. */
const MARGINS = 26;
const SCALE = { least: 0.05, most: 4, step: 1.25 };
/** A tree shrinks this far by itself, and then scrolls. Only Fit makes it smaller. */
const READABLE = 0.6;
/** It shrinks this far to make room for a wide matrix. */
const COMFORTABLE = 0.72;

type Arrangement = keyof typeof ARRANGEMENTS;

export class TreeLayout {
  readonly #pane = byId("tree");
  readonly #drawing = byId("drawing");
  readonly #divider = byId("divider");
  readonly #shares: Record<Arrangement, number> = { beside: 0, above: 0, narrow: 0 };
  #size = { width: 1, height: 1 };
  #featuresWidth = 0;
  #arrangement: Arrangement = "beside";
  /** A number is a scale that the user has chosen. */
  #zoom: number | "readable" | "fit" = "readable";
  #scale = 1;

  constructor() {
    for (const each of Object.keys(ARRANGEMENTS) as Arrangement[])
      this.#shares[each] = Number(preference.get(`tree.${each}`));
    makeDivider(this.#divider, (share = 0) => {
      this.#shares[this.#arrangement] = share;
      preference.set(`tree.${this.#arrangement}`, `${share}`);
      this.#layOut();
    });
    const zooms = {
      "+": () => this.#zoomBy(SCALE.step),
      "-": () => this.#zoomBy(1 / SCALE.step),
      0: () => this.#zoomTo("fit"),
    };
    byId("zoom-in").onclick = zooms["+"];
    byId("zoom-out").onclick = zooms["-"];
    byId("fit").onclick = zooms[0];
    this.#drawing.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey && Object.hasOwn(zooms, key)) zooms[key as keyof typeof zooms]();
    });
    // A pinch on a touchpad comes as the wheel with Ctrl.
    this.#drawing.onwheel = (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoomBy(SCALE.step ** Math.max(-1, Math.min(1, -event.deltaY / 50)));
    };
    new ResizeObserver(() => this.#layOut()).observe(this.#pane);
  }

  /** Puts a tree in the pane, with its root in view. `featuresWidth` is the pixels that its first matrix would like. */
  show(tree: SVGSVGElement, featuresWidth: number): void {
    this.#featuresWidth = featuresWidth;
    this.#size = { width: Number(tree.getAttribute("width")), height: Number(tree.getAttribute("height")) };
    this.#drawing.replaceChildren(tree);
    this.#layOut();
    this.#centre(tree.querySelector(".node"));
  }

  #layOut(): void {
    const { clientWidth: width, clientHeight: height } = this.#pane;
    if (width === 0) return;
    this.#arrangement = this.#bestArrangement(width, height);
    const { least, most, controls } = ARRANGEMENTS[this.#arrangement];
    const isBeside = this.#arrangement === "beside";
    const spare = Math.max(COMFORTABLE * this.#size.width, width - this.#featuresWidth - 2 * MARGINS);
    const needed = isBeside
      ? (Math.min(this.#size.width, spare) + MARGINS) / width
      : (this.#size.height + controls) / height;
    const share = this.#shares[this.#arrangement] || Math.min(most, Math.max(least, 100 * needed));
    this.#pane.dataset.arrangement = this.#arrangement;
    this.#pane.style.setProperty("--tree", `${share}%`);
    Object.assign(this.#divider, {
      ariaOrientation: isBeside ? "vertical" : "horizontal",
      ariaValueNow: Math.round(share),
    });
    const fit = this.#scaleIn(this.#drawing.offsetWidth, this.#drawing.offsetHeight - 1);
    const wanted = { fit, readable: Math.max(READABLE, fit) }[this.#zoom] ?? Number(this.#zoom);
    this.#scale = Math.min(SCALE.most, Math.max(SCALE.least, wanted));
    this.#drawing.style.setProperty("--scale", `${this.#scale}`);
    byId("zoom").textContent = `${Math.round(100 * this.#scale)}%`;
    byId("fit").ariaPressed = `${this.#zoom === "fit"}`;
  }

  /** The one in which the tree can be larger. A tall tree stands beside its features, or its words would be out of view. */
  #bestArrangement(width: number, height: number): Arrangement {
    if (width < NARROW) return "narrow";
    const { beside, above } = ARRANGEMENTS;
    const ifBeside = this.#scaleIn((width * beside.most) / 100, height - beside.controls);
    const heightAbove = (height * above.most) / 100 - above.controls;
    const isTall = READABLE * this.#size.height > heightAbove;
    return !isTall && this.#scaleIn(width, heightAbove) > ifBeside ? "above" : "beside";
  }

  #scaleIn(width: number, height: number): number {
    return Math.min(1, (width - MARGINS) / this.#size.width, height / this.#size.height);
  }

  #zoomBy(factor: number): void {
    this.#zoomTo(this.#scale * factor);
  }

  #zoomTo(zoom: number | "fit"): void {
    this.#zoom = zoom;
    this.#layOut();
    this.#centre(this.#drawing.querySelector('[aria-selected="true"]'));
  }

  #centre(node: Element | null): void {
    const [box, frame] = [node?.getBoundingClientRect(), this.#drawing.getBoundingClientRect()];
    if (box)
      this.#drawing.scrollBy(box.x + (box.width - frame.width) / 2 - frame.x, box.y - frame.height / 2 - frame.y);
  }
}
