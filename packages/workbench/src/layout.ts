// The user's choices of how the page looks.
import { byId, preference } from "./dom.ts";

/** The editor's share of the width, in per cent. */
const SHARE = { least: 15, most: 80, step: 3 };

export function setUpTheme(): void {
  const menu = byId<HTMLSelectElement>("theme");
  const apply = () => document.documentElement.style.setProperty("color-scheme", menu.value);
  menu.value = preference.get("theme") ?? menu.value;
  apply();
  menu.onchange = () => {
    apply();
    preference.set("theme", menu.value);
  };
}

export function setUpSplitter(): void {
  const splitter = byId("splitter");
  const moveTo = (wanted: number) => {
    const share = Math.min(SHARE.most, Math.max(SHARE.least, wanted));
    splitter.ariaValueNow = `${Math.round(share)}`;
    document.body.style.setProperty("--share", `${share}%`);
    preference.set("share", `${share}`);
  };
  moveTo(Number(preference.get("share") ?? splitter.ariaValueNow));
  splitter.onpointerdown = (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  };
  splitter.onpointermove = ({ pointerId, clientX }) => {
    if (splitter.hasPointerCapture(pointerId)) moveTo((100 * clientX) / innerWidth);
  };
  splitter.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -SHARE.step, ArrowRight: SHARE.step }[key];
    if (step) moveTo(Number(splitter.ariaValueNow) + step);
  };
}
