import {
  useEffect,
  useEffectEvent,
  useRef,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from "react";
import { Button } from "../../ui/button.tsx";
import { useTheme } from "../../ui/theme.ts";
import { HOME_CAMERA, moveCamera, type Camera } from "./camera.ts";
import { paint, type Frame } from "./paint.ts";
import styles from "./sky.module.css";

const DEGREES_PER_PX = 0.4;
const ZOOM_STEP = 1.3;
const KEYS: Record<string, [turnDeg: number, leanDeg: number, factor?: number] | undefined> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, 5],
  ArrowDown: [0, -5],
  "+": [0, 0, ZOOM_STEP],
  "=": [0, 0, ZOOM_STEP],
  "-": [0, 0, 1 / ZOOM_STEP],
};

export function SkyCanvas({
  label,
  frame,
  onCamera,
}: {
  label: string;
  frame: Frame;
  onCamera: (camera: Camera) => void;
}): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const grip = useRef<{ xPx: number; yPx: number; camera: Camera }>(null);
  const theme = useTheme();
  const { camera } = frame;

  // An observer reports once when it starts, just before the browser paints: so this draws changes and resizes alike.
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const observer = new ResizeObserver(() => paint(element, theme, frame));
    observer.observe(element);
    return () => observer.disconnect();
  }, [theme, frame]);

  const wheel = useEffectEvent((event: WheelEvent) => {
    // Until the picture is clicked, the wheel scrolls the page. A pinch comes as a wheel with Ctrl.
    if (document.activeElement !== canvas.current && !event.ctrlKey) return;
    event.preventDefault();
    onCamera(moveCamera(camera, 0, 0, Math.exp(-event.deltaY / 400)));
  });
  useEffect(() => {
    const listening = new AbortController();
    canvas.current?.addEventListener("wheel", (event) => wheel(event), {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, []);

  const seize = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    grip.current = { xPx: clientX, yPx: clientY, camera };
  };
  const drag = ({ clientX, clientY }: PointerEvent): void => {
    const from = grip.current;
    if (from)
      onCamera(
        moveCamera(from.camera, DEGREES_PER_PX * (clientX - from.xPx), DEGREES_PER_PX * (from.yPx - clientY)),
      );
  };
  const steer = (event: KeyboardEvent): void => {
    const step = KEYS[event.key];
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onCamera(moveCamera(camera, ...step));
  };
  return (
    <div className={styles.sky}>
      <canvas
        ref={canvas}
        role="application"
        aria-label={`${label}. Arrow keys rotate it, and plus and minus zoom.`}
        tabIndex={0}
        onPointerDown={seize}
        onPointerMove={drag}
        onLostPointerCapture={() => (grip.current = null)}
        onKeyDown={steer}
      />
      <div className={styles.zoom}>
        <Button
          icon="plus"
          aria-label="Zoom in"
          onClick={() => onCamera(moveCamera(camera, 0, 0, ZOOM_STEP))}
        />
        <Button
          icon="minus"
          aria-label="Zoom out"
          onClick={() => onCamera(moveCamera(camera, 0, 0, 1 / ZOOM_STEP))}
        />
        <Button icon="reset" aria-label="Reset the camera" onClick={() => onCamera(HOME_CAMERA)} />
      </div>
    </div>
  );
}
