import type { EChartsType } from "echarts/core";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import type { Drawing } from "../../../shared/figures/parts.ts";
import type { SeriesStyle } from "../../../shared/figures/series-style.ts";
import { useTheme } from "../theme.ts";
import styles from "./chart.module.css";

export interface ChartProps {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  /** It is drawn again whenever this changes, so memoise it. */
  readonly drawing: Drawing;
  readonly seriesStyles: readonly SeriesStyle[];
  readonly heightPx?: number | "fill";
  /** Hears where the pointer is, in the units of the axes, or null outside them. */
  readonly onPoint?: (point: readonly number[] | null) => void;
}

export function Chart({ label, drawing, seriesStyles, heightPx = 300, onPoint }: ChartProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<EChartsType>();
  const theme = useTheme();
  const point = useEffectEvent((at: readonly number[] | null) => onPoint?.(at));

  useEffect(() => {
    const element = host.current as HTMLDivElement;
    let made: EChartsType | undefined;
    let mounted = true;
    const resizing = new ResizeObserver(() => {
      if (made?.getWidth() !== element.clientWidth || made.getHeight() !== element.clientHeight)
        made?.resize();
    });
    void import("../../../shared/figures/echarts.ts").then(({ init }) => {
      if (!mounted) return;
      const own = (made = init(element, null, { renderer: "svg" }));
      own.getZr().on("mousemove", ({ offsetX, offsetY }) => {
        const pixel = [offsetX, offsetY];
        point(
          own.getOption() && own.containPixel("grid", pixel) ? own.convertFromPixel("grid", pixel) : null,
        );
      });
      own.getZr().on("globalout", () => point(null));
      resizing.observe(element);
      setChart(own);
    });
    return () => {
      mounted = false;
      resizing.disconnect();
      made?.dispose();
    };
  }, []);

  useEffect(() => {
    // Each chart in a task of its own, so that input is handled between them.
    const timer = setTimeout(() => {
      if (!chart || chart.isDisposed()) return;
      if (chart.getHeight() !== host.current?.clientHeight) chart.resize();
      chart.setOption(drawing(theme, seriesStyles), { replaceMerge: ["series"] });
    });
    return () => clearTimeout(timer);
  }, [chart, drawing, seriesStyles, theme, heightPx]);

  return (
    <div
      ref={host}
      role="img"
      aria-label={label}
      className={styles.chart}
      style={{ height: heightPx === "fill" ? "100%" : heightPx }}
    />
  );
}
