import { useEffect, useEffectEvent, useState } from "react";
import { numberIn, useUrl } from "../../ui/url.tsx";
import { useDraft } from "../../ui/use-draft.ts";

const DAYS_PER_SECOND = 300;
const LONGEST_PLAY_SECONDS = 60;

interface Clock {
  readonly day: number;
  readonly playing: boolean;
  readonly goTo: (day: number) => void;
  readonly toggle: () => void;
}

/** The mission day on show. The URL holds it whenever it stands still. */
export function useClock(lastDay: number, restingDay: number): Clock {
  const { params, setParams } = useUrl();
  const [text, setText] = useDraft(params.get("day"), (day) => setParams({ day }));
  const [playedDay, setPlayedDay] = useState<number | null>(null);
  const playing = playedDay !== null;
  const day = playedDay ?? numberIn(text, 0, lastDay) ?? restingDay;
  const goTo = (next: number): void => {
    setPlayedDay(null);
    const bounded = Math.min(next, lastDay);
    setText(bounded === restingDay ? null : String(Math.round(bounded)));
  };

  const advance = useEffectEvent((seconds: number) => {
    const next = day + seconds * Math.max(DAYS_PER_SECOND, lastDay / LONGEST_PLAY_SECONDS);
    if (next < lastDay) setPlayedDay((current) => (current === null ? null : next));
    else goTo(lastDay);
  });
  useEffect(() => {
    if (!playing) return undefined;
    let lastMs: number | undefined;
    let request = requestAnimationFrame(function tick(nowMs) {
      advance((nowMs - (lastMs ?? nowMs)) / 1000);
      lastMs = nowMs;
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [playing]);

  return { day, playing, goTo, toggle: () => (playing ? goTo(day) : setPlayedDay(day < lastDay ? day : 0)) };
}
