import { useEffect, useEffectEvent, useState } from "react";

const SETTLE_MS = 200;

/** A value that follows the hand at once, and is committed when the hand rests: browsers ration changes of the URL. */
export function useDraft<T>(committed: T, commit: (value: T) => void): [T, (value: T) => void] {
  const [draft, setDraft] = useState<{ value: T; sent: boolean } | null>(null);
  const [seen, setSeen] = useState(committed);
  if (seen !== committed) {
    setSeen(committed);
    if (draft?.sent) setDraft(null);
  }
  const send = useEffectEvent((value: T) => {
    setDraft(value === committed ? null : { value, sent: true });
    commit(value);
  });
  useEffect(() => {
    if (!draft || draft.sent) return undefined;
    const timer = setTimeout(() => send(draft.value), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  return [draft ? draft.value : committed, (value) => setDraft({ value, sent: false })];
}
