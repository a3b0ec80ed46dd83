import type { ReactNode } from "react";
import { Card } from "../layout.tsx";
import { Menu } from "../menu.tsx";
import type { SeriesStyle } from "../series-style.ts";
import { Legend } from "../series.tsx";
import { useTheme } from "../theme.ts";
import styles from "./chart.module.css";
import { Chart, type ChartProps } from "./chart.tsx";
import { saveChart } from "./save.ts";

interface ChartCardProps extends Omit<ChartProps, "label"> {
  readonly title: string;
  readonly hint: string;
  /** The legend. */
  readonly seriesStyles?: readonly SeriesStyle[];
  readonly controls?: ReactNode;
  /** Shown over the empty axes, which keep the place of what is to come. */
  readonly waiting?: string | false;
  readonly note?: ReactNode;
}

export function ChartCard({
  title,
  hint,
  seriesStyles = [],
  controls,
  waiting,
  note,
  ...chart
}: ChartCardProps): ReactNode {
  const theme = useTheme();
  const formats = (["svg", "png"] as const).map((format) => ({
    label: format.toUpperCase(),
    onSelect: () => void saveChart(title, format, chart.drawing, theme, seriesStyles),
  }));
  return (
    <Card
      title={title}
      hint={hint}
      note={note}
      actions={
        <>
          {controls}
          <Menu quiet label="Save" items={formats} />
        </>
      }
    >
      <div className={styles.stage}>
        <Chart label={`${title}. ${hint}`} {...chart} />
        {waiting && <p>{waiting}</p>}
      </div>
      {seriesStyles.length > 0 && <Legend seriesStyles={seriesStyles} />}
    </Card>
  );
}
