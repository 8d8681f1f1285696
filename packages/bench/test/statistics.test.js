import { Random } from "@patr/tools";
import { expect, test } from "vitest";
import { formatHtml } from "../src/html.ts";
import { formatFigure, formatJson, formatSection } from "../src/report.ts";
import { criticalT, geometricMeans, ratioOf, spreadOf } from "../src/statistics.ts";

const ratio = (top, bottom) => ratioOf(spreadOf(top), spreadOf(bottom));

test.each([
  [1, 12.706],
  [2, 4.303],
  [4, 2.776],
  [10, 2.228],
  [100, 1.984],
])("Student's t with %i degrees of freedom is as the tables have it", (degrees, expected) => {
  expect(criticalT(degrees)).toBeCloseTo(expected, 3);
});

test("a ratio is the geometric mean of its pairs, with an interval on their logarithms", () => {
  // The logarithms to base 2 are 0, 1 and 2, so their mean is 1 and its standard error 1/√3.
  const { ratio: value, interval } = ratio([5, 20, 4], [5, 10, 1]);
  expect(value).toBeCloseTo(2);
  expect(interval.map(Math.log2)).toEqual([-1, 1].map((sign) => expect.closeTo(1 + (sign * 4.303) / Math.sqrt(3))));
});

test("a drift that falls on both contenders hides no difference", () => {
  expect(formatFigure(ratio([110, 222, 163, 330], [100, 200, 150, 300]))).toBe("1.10 (1.08–1.11)");
  expect(formatFigure(ratio([330, 110, 222, 163], [100, 200, 150, 300]))).toMatch(/^no difference \(0\.\d+–\d/);
});

test("the interval holds the true ratio 19 times in 20", () => {
  const random = new Random(1);
  const noise = () => Math.exp((random.next() + random.next() - 1) / 3);
  const times = (scale) => Array.from({ length: 5 }, () => scale * noise());
  const intervals = Array.from({ length: 1000 }, () => ratio(times(1.3), times(1)).interval);
  const hits = intervals.filter(([low, high]) => low < 1.3 && 1.3 < high).length;
  expect(hits).toBeGreaterThan(925);
  expect(hits).toBeLessThan(975);
});

test("one run claims no difference, and says so", () => {
  expect(formatFigure(ratio([3], [2]))).toBe("1.50 (one run)");
});

test("a mean over programs is taken run by run", () => {
  const { runs } = geometricMeans([spreadOf([1, 9]), spreadOf([4, 1])]);
  expect(runs).toEqual([expect.closeTo(2), expect.closeTo(3)]);
});

test("in JSON a ratio is a number, and the columns that the terminal leaves out are there and in HTML", () => {
  const section = { title: "t", rows: [{ speed: ratio([4, 4], [2, 2]), hidden: 7 }], details: ["hidden"] };
  const report = { machine: "m", runs: 2, sections: [section] };
  expect(JSON.parse(formatJson(report)).sections[0].rows).toEqual([{ speed: 2, "speed, interval": [2, 2], hidden: 7 }]);
  expect(formatHtml(report)).toContain("<th>hidden</th>");
  expect(formatSection(section)).not.toContain("hidden");
});
