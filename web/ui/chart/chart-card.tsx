import { useEffect, useRef, useState, type ReactNode } from "react";
import { Button } from "../button.tsx";
import { Card } from "../layout.tsx";
import { Menu } from "../menu.tsx";
import type { SeriesStyle } from "../../../shared/figures/series-style.ts";
import { Legend } from "../series.tsx";
import styles from "./chart.module.css";
import { Chart, type ChartProps } from "./chart.tsx";
import { saveChart } from "./save.ts";

const NO_STYLES: readonly SeriesStyle[] = [];

interface ChartCardProps extends Omit<ChartProps, "label" | "seriesStyles"> {
  readonly title: string;
  readonly hint: string;
  /** The legend. */
  readonly seriesStyles?: readonly SeriesStyle[];
  readonly controls?: ReactNode;
  /** Shown over the empty axes, which keep the place of what is to come. */
  readonly waiting?: string | false;
  readonly note?: ReactNode;
  /** Hears which entry of the legend is under the pointer. */
  readonly onLegend?: (id: string | null) => void;
}

export function ChartCard({
  title,
  hint,
  seriesStyles = NO_STYLES,
  controls,
  waiting,
  note,
  onLegend,
  ...chart
}: ChartCardProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [enlarged, setEnlarged] = useState(false);
  useEffect(() => {
    if (enlarged) dialog.current?.showModal();
  }, [enlarged]);
  const formats = (["svg", "png"] as const).map((format) => ({
    label: format.toUpperCase(),
    onSelect: () => void saveChart(title, format, chart.drawing, seriesStyles),
  }));
  const card = (size: ReactNode, heightPx: ChartProps["heightPx"]): ReactNode => (
    <Card
      title={title}
      hint={hint}
      note={note}
      actions={
        <>
          {controls}
          <Menu quiet label="Save" items={formats} />
          {size}
        </>
      }
    >
      <div className={styles.stage}>
        <Chart label={`${title}. ${hint}`} {...chart} seriesStyles={seriesStyles} heightPx={heightPx} />
        {waiting && <p>{waiting}</p>}
      </div>
      {seriesStyles.length > 0 && <Legend seriesStyles={seriesStyles} onHover={onLegend} />}
    </Card>
  );
  return (
    <>
      {card(
        <Button tone="quiet" icon="expand" aria-label="Fill the window" onClick={() => setEnlarged(true)} />,
        chart.heightPx,
      )}
      {enlarged && (
        <dialog ref={dialog} className={styles.window} aria-label={title} onClose={() => setEnlarged(false)}>
          {card(
            <Button tone="quiet" icon="close" aria-label="Close" onClick={() => dialog.current?.close()} />,
            "fill",
          )}
        </dialog>
      )}
    </>
  );
}
