import { memo, useMemo, type ReactNode } from "react";
import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { isIntegrated } from "../../../shared/problem/ephemeris.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { Button } from "../../ui/button.tsx";
import { missionDate } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { useUrl } from "../../ui/url.tsx";
import { useDraft } from "../../ui/use-draft.ts";
import { cameraFromText, cameraToText } from "./camera.ts";
import { bodiesOf, stretchesOf, withRoomFor } from "./scene.ts";
import { SkyCanvas } from "./sky-canvas.tsx";
import styles from "./sky.module.css";
import { useClock } from "./use-clock.ts";

/** Ten years, in which a main-belt asteroid goes round twice. */
const DAYS_WITHOUT_TOUR = 3652;

function flightStatus({ legs }: Itinerary, day: number): string {
  const index = legs.findIndex(({ arrival }) => arrival.day > day);
  if (index < 0) return `Arrived at ${legs[legs.length - 1].to}`;
  const { from, to, departure } = legs[index];
  return `Leg ${index + 1} of ${legs.length}: ${day < departure.day ? `waiting at ${from}` : `flying to ${to}`}`;
}

interface SkyProps {
  readonly instance: Instance;
  /** Null shows the orbits alone. */
  readonly itinerary: Itinerary | null;
  readonly chosenLeg?: number;
}

export const Sky = memo(function Sky({ instance, itinerary, chosenLeg }: SkyProps): ReactNode {
  const { params, setParams } = useUrl();
  const [cameraText, setCameraText] = useDraft(params.get("camera") ?? "", (camera) => setParams({ camera }));
  // Ellipses are the same whatever the tour, and there may be a thousand.
  const visits = isIntegrated(instance.mission) ? itinerary?.legs : undefined;
  const orbits = useMemo(
    () => bodiesOf(instance, new Map(visits?.map(({ to, arrival }) => [to, arrival.day]))),
    [instance, visits],
  );
  const flight = useMemo(() => itinerary && { itinerary, stretches: stretchesOf(itinerary) }, [itinerary]);
  const bodies = useMemo(() => withRoomFor(orbits, flight?.stretches ?? []), [orbits, flight]);
  const lastDay = itinerary ? Math.ceil(itinerary.durationDays) : DAYS_WITHOUT_TOUR;
  const { day, playing, goTo, toggle } = useClock(lastDay, itinerary ? lastDay : 0);
  const frame = useMemo(
    () => ({ bodies, flight, camera: cameraFromText(cameraText), day, chosenLeg }),
    [bodies, flight, cameraText, day, chosenLeg],
  );
  // The slider ends on a whole day, which is after the last arrival.
  const date = missionDate(instance.mission.startMjd + Math.min(day, itinerary?.durationDays ?? day));
  const title = itinerary ? "Trajectory" : "Orbits";
  return (
    <Card title={title} hint="Drag to rotate. Click, then scroll to zoom.">
      <div className={styles.stage}>
        <SkyCanvas
          label={`${title} round the Sun`}
          frame={frame}
          onCamera={(camera) => setCameraText(cameraToText(camera))}
        />
        <p className={styles.caption}>
          <time>{date}</time>
          {itinerary && flightStatus(itinerary, day)}
        </p>
        {itinerary && (
          <p className={styles.key} aria-hidden>
            <span data-kind="transfer">Transfer</span>
            <span data-kind="wait">Wait</span>
            {chosenLeg !== undefined && <span data-kind="chosen">Leg {chosenLeg + 1}</span>}
            <span data-kind="orbit">Orbit</span>
          </p>
        )}
      </div>
      <div className={styles.player}>
        <Button icon={playing ? "pause" : "play"} aria-label={playing ? "Pause" : "Play"} onClick={toggle} />
        <input
          type="range"
          aria-label="Mission date"
          aria-valuetext={date}
          min={0}
          max={lastDay}
          value={Math.round(day)}
          onChange={({ target }) => goTo(target.valueAsNumber)}
        />
      </div>
    </Card>
  );
});
