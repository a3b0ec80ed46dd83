import type { Vector } from "../../../shared/orbits/vector.ts";
import type { Theme } from "../../../shared/figures/parts.ts";
import type { Projection } from "./camera.ts";

const LABEL_HEIGHT_PX = 14;
const MAX_LABEL_LETTERS = 24;

/** Draws things in space on a canvas whose origin is the Sun. Colours are named by token. */
export class Pen {
  private readonly context: CanvasRenderingContext2D;
  private readonly theme: Theme;
  private readonly project: Projection;
  private readonly labels: { x: number; y: number; width: number }[] = [];

  constructor(context: CanvasRenderingContext2D, theme: Theme, project: Projection) {
    this.context = context;
    this.theme = theme;
    this.project = project;
    context.font = `11px ${theme.token("font")}`;
    context.lineJoin = context.lineCap = "round";
  }

  path(points: readonly Vector[], token: string, widthPx: number, opacity = 1, dash: number[] = []): void {
    const { context } = this;
    context.beginPath();
    for (const point of points) context.lineTo(...this.project(point));
    context.globalAlpha = opacity;
    context.strokeStyle = this.theme.token(token);
    context.lineWidth = widthPx;
    context.setLineDash(dash);
    context.stroke();
  }

  dot(point: Vector, token: string, radiusPx: number, opacity = 1): void {
    const { context } = this;
    context.beginPath();
    context.arc(...this.project(point), radiusPx, 0, 2 * Math.PI);
    context.globalAlpha = opacity;
    context.fillStyle = this.theme.token(token);
    context.fill();
  }

  /** A label that would cover an earlier one is left out, so write the important ones first. */
  label(point: Vector, name: string, token: string): void {
    const { context } = this;
    const text = name.length > MAX_LABEL_LETTERS ? `${name.slice(0, MAX_LABEL_LETTERS)}…` : name;
    const { width } = context.measureText(text);
    const [dotX, dotY] = this.project(point);
    const roomPx = context.canvas.clientWidth / 2 - dotX;
    const [x, y] = [roomPx > width + 12 ? dotX + 8 : dotX - 8 - width, dotY - 6];
    const covers = this.labels.some(
      (other) =>
        Math.abs(other.y - y) < LABEL_HEIGHT_PX && x < other.x + other.width + 4 && other.x < x + width + 4,
    );
    if (covers || roomPx < 0) return;
    this.labels.push({ x, y, width });
    context.globalAlpha = 1;
    context.setLineDash([]);
    context.lineWidth = 3;
    context.strokeStyle = this.theme.token("sky");
    context.strokeText(text, x, y);
    context.fillStyle = this.theme.token(token);
    context.fillText(text, x, y);
  }
}
