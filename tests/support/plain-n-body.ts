// The Sun, the planets, the Moon and some asteroids, all integrated at once by the classical Runge-Kutta method.
// It imports nothing from the product, and takes its constants from the fixture.
import planets from "../fixtures/planets.json" with { type: "json" };

const GM = planets.bodies.map((body) => body.gmKm3PerS2);
const [AU_KM, DAY_S, LIGHT_KM_PER_S, EARTH] = [149_597_870.7, 86_400, 299_792.458, 3];
/** Six numbers for each body. */
const START = Float64Array.from(
  planets.bodies.flatMap((body) => [...body.positionKm, ...body.velocityKmPerS]),
);

/** Also gives the shortest time in which one body could reach another, s. */
function slope(y, out) {
  let soonestS = Infinity;
  for (let i = 0; i < y.length; i += 6) {
    let [ax, ay, az] = [0, 0, 0];
    for (let j = 0; j < START.length; j += 6) {
      if (i === j) continue;
      const x = y[i] - y[j],
        yy = y[i + 1] - y[j + 1],
        z = y[i + 2] - y[j + 2];
      const u = y[i + 3] - y[j + 3],
        v = y[i + 4] - y[j + 4],
        w = y[i + 5] - y[j + 5];
      const r = Math.sqrt(x * x + yy * yy + z * z);
      const speed2 = u * u + v * v + w * w;
      const pull = GM[j / 6] / (r * r * r);
      const einstein = j === 0 ? pull / (LIGHT_KM_PER_S * LIGHT_KM_PER_S) : 0;
      const alongR = einstein * ((4 * GM[0]) / r - speed2) - pull;
      const alongV = einstein * 4 * (x * u + yy * v + z * w);
      ax += alongR * x + alongV * u;
      ay += alongR * yy + alongV * v;
      az += alongR * z + alongV * w;
      soonestS = Math.min(soonestS, r / Math.sqrt(speed2));
    }
    for (let axis = 0; axis < 3; axis++) out[i + axis] = y[i + 3 + axis];
    out[i + 3] = ax;
    out[i + 4] = ay;
    out[i + 5] = az;
  }
  return soonestS;
}

function advance(start, days) {
  const y = start.slice();
  const [k1, k2, k3, k4, trial] = Array.from({ length: 5 }, () => new Float64Array(y.length));
  const along = (k, h) => {
    for (let i = 0; i < y.length; i++) trial[i] = y[i] + h * k[i];
    return trial;
  };
  for (let leftS = days * DAY_S; leftS !== 0;) {
    const h = Math.sign(leftS) * Math.min(Math.abs(leftS), 0.025 * slope(y, k1));
    slope(along(k1, h / 2), k2);
    slope(along(k2, h / 2), k3);
    slope(along(k3, h), k4);
    for (let i = 0; i < y.length; i++) y[i] += (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
    leftS -= h;
  }
  return y;
}

function stateFromElements({ aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg }) {
  const [a, M] = [aAu * AU_KM, (meanAnomalyDeg * Math.PI) / 180];
  let E = M;
  for (let turn = 0; turn < 2000; turn++) E = M + e * Math.sin(E);
  const [b, rate] = [a * Math.sqrt(1 - e * e), Math.sqrt(GM[0] / a ** 3) / (1 - e * Math.cos(E))];
  const turn = (p, q, degrees) => {
    const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    return [c * p - s * q, s * p + c * q];
  };
  const toEcliptic = (p, q) => {
    const [x, inPlane] = turn(p, q, periDeg);
    const [y, z] = turn(inPlane, 0, iDeg);
    return [...turn(x, y, nodeDeg), z];
  };
  return [
    ...toEcliptic(a * (Math.cos(E) - e), b * Math.sin(E)),
    ...toEcliptic(-a * rate * Math.sin(E), b * rate * Math.cos(E)),
  ];
}

/** For asteroids of one epoch. It gives a function for the heliocentric state of one of them, or of Earth (-1). */
export function plainSolarSystem(asteroids) {
  let mjd = asteroids[0].epochMjd;
  const atEpoch = advance(START, mjd - planets.epochMjd);
  const added = asteroids.flatMap((asteroid) =>
    stateFromElements(asteroid).map((part, i) => part + atEpoch[i]),
  );
  let y = Float64Array.from([...atEpoch, ...added]);
  return (body, wantedMjd) => {
    [y, mjd] = [advance(y, wantedMjd - mjd), wantedMjd];
    const at = body < 0 ? 6 * EARTH : START.length + 6 * body;
    return Array.from(y.subarray(at, at + 6), (part, i) => part - y[i]);
  };
}
