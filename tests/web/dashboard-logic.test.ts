import { afterEach, describe, expect, test, vi } from "vitest";
import { umm } from "../../shared/algorithms/umm/umm.ts";
import { itinerary } from "../../shared/itinerary/itinerary.ts";
import { norm, subtract } from "../../shared/orbits/vector.ts";
import { Problem } from "../../shared/problem/problem.ts";
import { Throttle } from "../../web/api/throttle.ts";
import { cameraFromText, cameraToText, HOME_CAMERA, projection } from "../../web/features/sky/camera.ts";
import { stretchesOf, withRoomFor } from "../../web/features/sky/scene.ts";
import { parseRows, rowsToText } from "../../web/features/uploads/row-choice.ts";
import { seriesStylesOf } from "../../shared/figures/series-style.ts";
import { demoInstance } from "../support/instances.ts";

describe("the throttle", () => {
  afterEach(() => vi.useRealTimers());

  function slowTask() {
    vi.useFakeTimers();
    const task = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 100)));
    return [task, new Throttle(task)];
  }

  test("answers a burst of requests with one more task, after a delay", async () => {
    const [task, throttle] = slowTask();
    throttle.request("now");
    await vi.advanceTimersByTimeAsync(50);
    for (let request = 0; request < 20; request++) throttle.request("soon");
    await vi.advanceTimersByTimeAsync(500);
    expect(task).toHaveBeenCalledTimes(1);
    await vi.runAllTimersAsync();
    expect(task).toHaveBeenCalledTimes(2);
  });

  test("lets the user skip the delay, but not the task under way", async () => {
    const [task, throttle] = slowTask();
    throttle.request("now");
    await vi.advanceTimersByTimeAsync(50);
    throttle.request("now");
    throttle.request("soon");
    await vi.advanceTimersByTimeAsync(40);
    expect(task).toHaveBeenCalledTimes(1);
    await vi.advanceTimersByTimeAsync(20);
    expect(task).toHaveBeenCalledTimes(2);
  });
});

test("the drawn stretches join up from Earth to the last asteroid", () => {
  const instance = demoInstance(12);
  const flown = itinerary(instance, new Problem(instance).solve([...instance.asteroids.keys()]));
  let endKm = flown.start.positionKm;
  for (const { points } of [...stretchesOf(flown), { points: [flown.legs.at(-1).arrival.positionKm] }]) {
    expect(norm(subtract(points[0], endKm))).toBeLessThan(10);
    endKm = points.at(-1);
  }
});

test("the first view widens for an arc beyond the orbits, but at most twofold", () => {
  const reachWith = (...points) => withRoomFor({ reachKm: [10, 10] }, [{ points }]).reachKm;
  const [across] = projection(HOME_CAMERA, 1)([15, 0, 0]);
  expect(reachWith([1, 0, 0])).toEqual([10, 10]);
  expect(reachWith([15, 0, 0])[0]).toBe(Math.abs(across));
  expect(reachWith([1e3, 0, 0], [0, 1e3, 0])).toEqual([20, 20]);
});

test("the camera sees the ecliptic from the north, and reads only its own text", () => {
  const [x, y] = projection({ yawDeg: 0, tiltDeg: 0, zoom: 1 }, 2)([1, 3, 100]);
  expect([x, y]).toEqual([2, -6]);
  const camera = { yawDeg: -12.5, tiltDeg: 80, zoom: 2.25 };
  expect(cameraFromText(cameraToText(camera))).toEqual(camera);
  for (const text of ["", "1_2", "a_b_c"]) expect(cameraFromText(text)).toBe(HOME_CAMERA);
});

test("a choice of rows is read and written as ranges", () => {
  expect(parseRows("1 - 3, 7;2", 10)).toEqual([1, 2, 3, 7]);
  expect(rowsToText([7, 1, 3, 2])).toBe("1-3, 7");
  for (const text of ["0", "3-1", "2000001", "one", "1-", "1-2000000"])
    expect(parseRows(text, 2e6)).toBeNull();
});

test("variants of an algorithm share its colour and differ in their line and marker", () => {
  const seriesStyles = seriesStylesOf(
    Array.from({ length: 40 }, (_, id) => ({ id: String(id), label: "", algorithm: "umm" })),
  );
  expect(new Set(seriesStyles.map(({ colour }) => colour))).toEqual(new Set([umm.colour]));
  expect(new Set(seriesStyles.map(({ dash, marker, hollow }) => `${dash} ${marker} ${hollow}`)).size).toBe(
    40,
  );
});
