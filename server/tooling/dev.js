// `npm run dev`: esbuild rebuilds the server and Node restarts it; Next.js reloads the dashboard and passes API requests on.
import { spawn } from "node:child_process";

const API_PORT = "4000";
const DASHBOARD_PORT = "3000";
const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  ARPLAB_DEV_API: `http://127.0.0.1:${API_PORT}`,
  ARPLAB_PUBLIC_URL: `http://localhost:${DASHBOARD_PORT}`,
};

const children = [
  ["server/tooling/bundle.js", "--watch"],
  [
    "--watch",
    "--watch-preserve-output",
    "dist/server/cli/main.js",
    "serve",
    "--port",
    API_PORT,
    ...process.argv.slice(2),
  ],
  ["node_modules/next/dist/bin/next", "dev", "web", "--hostname", "localhost", "--port", DASHBOARD_PORT],
].map((args) => spawn(process.execPath, args, { env, stdio: ["ignore", "inherit", "inherit"] }));

/** @type {() => void} */
const stopAll = () => children.forEach((child) => child.kill());
for (const child of children) child.on("exit", stopAll);
process.on("SIGINT", stopAll).on("SIGTERM", stopAll);
console.log(`The dashboard that reloads is at ${env.ARPLAB_PUBLIC_URL}/`);
