import { log, pow } from "../math/elementary.ts";

const WIDTH = 860;
const HEIGHT = 440;
export const PLOT = { left: 64, right: WIDTH - 20, top: 76, bottom: HEIGHT - 52 };

type Attributes = Readonly<Record<string, string | number>>;

function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
}

export function element(name: string, attributes: Attributes, content = ""): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  );
  return `<${name}${list.join("")}>${escapeXml(content)}</${name}>`;
}

export function line(x1: number, y1: number, x2: number, y2: number, stroke: string): string {
  return element("line", { x1, y1, x2, y2, stroke });
}

export function label(x: number, y: number, text: string, attributes: Attributes = {}): string {
  return element("text", { x, y, "text-anchor": "middle", ...attributes }, text);
}

/** A vertical axis over at least `low` to `high`, with round ticks: its grid, and the place of a value on it. */
export function verticalAxis(low: number, high: number): { grid: string[]; y(value: number): number } {
  const rough = (high - low || 1) / 8;
  const power = pow(10, Math.floor(log(rough) / Math.LN10));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(high / step));
  const y = (value: number): number =>
    PLOT.bottom - ((value / step - first) / (last - first)) * (PLOT.bottom - PLOT.top);
  const ticks = Array.from({ length: last - first + 1 }, (_, tick) =>
    Number(((first + tick) * step).toPrecision(6)),
  );
  const grid = ticks.flatMap((tick) => [
    line(PLOT.left, y(tick), PLOT.right, y(tick), tick === 0 ? "#888" : "#e4e4e4"),
    label(PLOT.left - 8, y(tick) + 4, String(tick), { "text-anchor": "end" }),
  ]);
  return { grid, y };
}

/** One row under the title. Each entry draws its own key, 14 wide, from a left edge and a middle height. */
export function legend(entries: readonly { text: string; key(x: number, y: number): string }[]): string[] {
  const y = PLOT.top - 22;
  let x = PLOT.left;
  return entries.flatMap(({ text, key }) => {
    const parts = [key(x, y), label(x + 19, y + 4, text, { "text-anchor": "start" })];
    x += 44 + 6.5 * text.length;
    return parts;
  });
}

export function figure(titles: { title: string; x: string; y: string }, parts: readonly string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    element("title", {}, titles.title),
    element("rect", { width: WIDTH, height: HEIGHT, fill: "#fff" }),
    label(PLOT.left, 26, titles.title, { "text-anchor": "start", "font-size": 15, "font-weight": "bold" }),
    label((PLOT.left + PLOT.right) / 2, HEIGHT - 12, titles.x),
    label(-(PLOT.top + PLOT.bottom) / 2, 20, titles.y, { transform: "rotate(-90)" }),
    ...parts,
    "</svg>\n",
  ].join("\n");
}
