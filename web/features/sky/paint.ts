import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { positionAt } from "../../../shared/itinerary/trajectory.ts";
import { KM_PER_AU } from "../../../shared/orbits/constants.ts";
import type { Vector } from "../../../shared/orbits/vector.ts";
import type { Theme } from "../../../shared/figures/parts.ts";
import { projection, type Camera } from "./camera.ts";
import { Pen } from "./pen.ts";
import type { Bodies, Stretch } from "./scene.ts";

const SUN: Vector = [0, 0, 0];
/** The share of the picture that the orbits fill at first. */
const FILL = 0.94;
const WAIT_DASH = [1, 4];
const MAX_LABELLED_ASTEROIDS = 40;

export interface Frame {
  readonly bodies: Bodies;
  readonly flight: { readonly itinerary: Itinerary; readonly stretches: readonly Stretch[] } | null;
  readonly camera: Camera;
  readonly day: number;
  readonly chosenLeg: number | undefined;
}

/** Rings in the ecliptic, at a round number of astronomical units. */
function ringsAu(reachKm: number): number[] {
  const reachAu = reachKm / KM_PER_AU;
  const decade = 10 ** Math.floor(Math.log10(reachAu / 4));
  const stepAu = decade * ([1, 2, 5].find((factor) => reachAu / (factor * decade) <= 5) ?? 10);
  return Array.from({ length: Math.ceil(reachAu / stepAu) }, (_, ring) =>
    Number(((ring + 1) * stepAu).toPrecision(3)),
  );
}

function onRing(radiusAu: number, angle: number): Vector {
  return [radiusAu * KM_PER_AU * Math.cos(angle), radiusAu * KM_PER_AU * Math.sin(angle), 0];
}

function paintFlight(
  pen: Pen,
  { itinerary, stretches }: NonNullable<Frame["flight"]>,
  { day, chosenLeg }: Frame,
): void {
  const craft = positionAt(itinerary, day);
  for (const { isTransfer, fromDay, toDay, points, days } of stretches) {
    const dash = isTransfer ? [] : WAIT_DASH;
    if (toDay > day) pen.path(points, "sky-arc", 1, 0.2, dash);
    if (fromDay >= day) continue;
    // Older stretches fade, which shows the direction of flight.
    const opacity = 1 - (0.6 * Math.max(0, day - toDay)) / itinerary.durationDays;
    pen.path(
      toDay > day ? [...points.filter((_, index) => days[index] <= day), craft] : points,
      "sky-arc",
      1.5,
      opacity,
      dash,
    );
    if (isTransfer && toDay <= day) pen.dot(points[points.length - 1], "sky-arc", 2.5, opacity);
  }
  for (const { isTransfer, points } of stretches.filter(({ leg }) => leg === chosenLeg)) {
    pen.path(points, "sky-chosen", isTransfer ? 2.5 : 2, 1, isTransfer ? [] : WAIT_DASH);
    if (isTransfer) for (const end of [points[0], points[points.length - 1]]) pen.dot(end, "sky-chosen", 4);
  }
  pen.dot(craft, "sky-ink", 9, 0.25);
  pen.dot(craft, "sky-ink", 4);
  pen.label(craft, "Spacecraft", "sky-ink");
  if (chosenLeg === undefined) return;
  const { from, to, departure, arrival } = itinerary.legs[chosenLeg];
  pen.label(arrival.positionKm, `to ${to}`, "sky-chosen");
  pen.label(departure.positionKm, `from ${from}`, "sky-chosen");
}

export function paint(canvas: HTMLCanvasElement, theme: Theme, frame: Frame): void {
  const { bodies, flight, camera, day } = frame;
  const { clientWidth, clientHeight } = canvas;
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  // Setting the size also clears the canvas.
  canvas.width = Math.round(clientWidth * devicePixelRatio);
  canvas.height = Math.round(clientHeight * devicePixelRatio);
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, canvas.width / 2, canvas.height / 2);
  const [acrossKm, upKm] = bodies.reachKm;
  const pxPerKm = FILL * Math.min(clientWidth / 2 / acrossKm, clientHeight / 2 / upKm);
  const pen = new Pen(context, theme, projection(camera, camera.zoom * pxPerKm));

  const rings = ringsAu(Math.max(acrossKm, upKm));
  for (const au of rings)
    pen.path(
      Array.from({ length: 97 }, (_, step) => onRing(au, (Math.PI * step) / 48)),
      "sky-grid",
      1,
    );
  pen.path([SUN, onRing(rings[rings.length - 1], 0)], "sky-grid", 1);
  const orbitOpacity = Math.min(0.6, (flight ? 0.8 : 2) / Math.sqrt(bodies.asteroids.length));
  for (const { outline } of bodies.asteroids) pen.path(outline, "sky-orbit", 1, orbitOpacity);
  pen.path(bodies.earth.outline, "sky-earth", 1, 0.7);
  for (const [sizePx, opacity] of [
    [16, 0.08],
    [10, 0.2],
    [5.5, 1],
  ])
    pen.dot(SUN, "sky-sun", sizePx, opacity);

  const earth = bodies.earth.orbit.stateAt(day).positionKm;
  const places = bodies.asteroids.map(({ orbit }) => orbit.stateAt(day).positionKm);
  const isSparse = !flight && places.length <= MAX_LABELLED_ASTEROIDS;
  for (const place of places) pen.dot(place, "sky-muted", isSparse ? 2.5 : 1.5);
  pen.dot(earth, "sky-earth", 3.5);
  if (flight) paintFlight(pen, flight, frame);

  pen.label(earth, "Earth", "sky-earth");
  if (isSparse) places.forEach((place, index) => pen.label(place, bodies.asteroids[index].name, "sky-ink"));
  for (const au of rings) pen.label(onRing(au, 0), `${au} au`, "sky-muted");
}
