import { FRAME, type Itinerary } from "./itinerary.ts";

/** The itinerary as it is, with its frame and time scale stated, so that the file stands alone. */
export function itineraryJson({ stops, ...itinerary }: Itinerary): string {
  const conventions = {
    frame: FRAME,
    timeSystem: "TDB",
    ...(stops && { orbits: "planets" }),
  };
  return `${JSON.stringify({ ...conventions, ...itinerary }, null, 2)}\n`;
}
