// Masses and states from JPL's ephemeris DE430 (Folkner et al., 2014), and the IAU's equatorial radii.
import type { State } from "../vector.ts";

/** 2015-03-02, TDB. */
export const EPOCH_MJD = 57_083;

/** Its state is that at the epoch, from the solar system's barycentre. From Mars on, it stands for its moons too. */
interface MassiveBody extends State {
  readonly name: string;
  readonly gmKm3PerS2: number;
  readonly radiusKm: number;
  /** A pass within this distance is reported. Earth's is the one at which JPL lists close approaches. */
  readonly closeAu: number;
}

export const [SUN_INDEX, EARTH_INDEX, MOON_INDEX] = [0, 3, 4];

export const MASSIVE_BODIES: readonly MassiveBody[] = [
  {
    name: "Sun",
    gmKm3PerS2: 132712440041.9394,
    radiusKm: 695700,
    closeAu: 0,
    positionKm: [458901.9821356601, -79059.85285552524, -21378.04569663012],
    velocityKmPerS: [0.006154338070794799, 0.009794785666575942, -0.0001576544364019065],
  },
  {
    name: "Mercury",
    gmKm3PerS2: 22031.78,
    radiusKm: 2440,
    closeAu: 0.01,
    positionKm: [-29949895.984829515, -62340054.345849015, -2318777.402711738],
    velocityKmPerS: [33.96995580552524, -19.00192797426687, -4.6696152264799915],
  },
  {
    name: "Venus",
    gmKm3PerS2: 324858.592,
    radiusKm: 6052,
    closeAu: 0.05,
    positionKm: [62930587.203081526, 88029499.25480878, -2418956.0144567005],
    velocityKmPerS: [-28.672627406327535, 20.114139559613747, 1.9304138853981767],
  },
  {
    name: "Earth",
    gmKm3PerS2: 398600.435436,
    radiusKm: 6378,
    closeAu: 0.05,
    positionKm: [-139589423.78068206, 48501889.94373758, -22145.23145019263],
    velocityKmPerS: [-10.231495770988946, -28.240249355889407, 0.00047338073464331387],
  },
  {
    name: "Moon",
    gmKm3PerS2: 4902.800066,
    radiusKm: 1737,
    closeAu: 0,
    positionKm: [-139789933.0343828, 48849267.12623016, -56577.67503813282],
    velocityKmPerS: [-11.091865077085274, -28.7018306319227, 0.028182314306242517],
  },
  {
    name: "Mars",
    gmKm3PerS2: 42828.375214,
    radiusKm: 3396,
    closeAu: 0.02,
    positionKm: [192545676.40184546, 91961786.85698125, -2807468.672589287],
    velocityKmPerS: [-9.533957756615333, 23.93099681675534, 0.7352282100325436],
  },
  {
    name: "Jupiter",
    gmKm3PerS2: 126712764.8,
    radiusKm: 71492,
    closeAu: 1,
    positionKm: [-604610889.4496195, 521238372.0527928, 11352907.56695798],
    velocityKmPerS: [-8.686303167682402, -9.28074364450836, 0.23293256520227423],
  },
  {
    name: "Saturn",
    gmKm3PerS2: 37940585.2,
    radiusKm: 60268,
    closeAu: 1,
    positionKm: [-768893541.8396319, -1275828807.0512395, 52784150.16341394],
    velocityKmPerS: [7.74524519572191, -5.01336127110257, -0.22107429296020542],
  },
  {
    name: "Uranus",
    gmKm3PerS2: 5794548.6,
    radiusKm: 25559,
    closeAu: 1,
    positionKm: [2878507506.199407, 817832034.1444565, -34254474.79490256],
    velocityKmPerS: [-1.9109199149008353, 6.233307119439225, 0.04791379462248413],
  },
  {
    name: "Neptune",
    gmKm3PerS2: 6836527.10058,
    radiusKm: 24764,
    closeAu: 1,
    positionKm: [4129248848.734446, -1745716379.3365805, -59213012.23389757],
    velocityKmPerS: [2.080343830105605, 5.038523266844852, -0.1517025954462876],
  },
];

export const GM = Float64Array.from(MASSIVE_BODIES, (body) => body.gmKm3PerS2);
const LIGHT_KM_PER_S = 299_792.458;

/**
 * Adds the Sun's relativistic pull, GM/(c²r³) · ((4GM/r − v²) r + 4 (r·v) v), to `a`. The body's vectors start at `at`,
 * and the Sun's position at the start of `sun`. The Sun's own speed is too small to matter.
 */
export function addRelativity(
  a: Float64Array,
  x: Float64Array,
  v: Float64Array,
  at: number,
  sun: Float64Array,
): void {
  const rx = x[at] - sun[0];
  const ry = x[at + 1] - sun[1];
  const rz = x[at + 2] - sun[2];
  const r = Math.max(MASSIVE_BODIES[SUN_INDEX].radiusKm, Math.sqrt(rx * rx + ry * ry + rz * rz));
  const scale = GM[SUN_INDEX] / (LIGHT_KM_PER_S * LIGHT_KM_PER_S * r * r * r);
  const outward =
    scale * ((4 * GM[SUN_INDEX]) / r - v[at] * v[at] - v[at + 1] * v[at + 1] - v[at + 2] * v[at + 2]);
  const forward = 4 * scale * (rx * v[at] + ry * v[at + 1] + rz * v[at + 2]);
  a[at] += outward * rx + forward * v[at];
  a[at + 1] += outward * ry + forward * v[at + 1];
  a[at + 2] += outward * rz + forward * v[at + 2];
}
