import { join } from "node:path";
import type { NextConfig } from "next";

const API_PATHS = ["/graphql", "/session", "/uploads", "/imports", "/exports/:path*", "/graphiql/:path*"];
const devApi = process.env.ARPLAB_DEV_API;

/** In development the API is another process, and requests pass through Next.js to keep one origin. */
const serving: NextConfig = devApi
  ? {
      skipTrailingSlashRedirect: true,
      // Compression would hold back the lines of an upload's progress.
      compress: false,
      rewrites: async () => API_PATHS.map((source) => ({ source, destination: devApi + source })),
    }
  : { output: "export" };

const config: NextConfig = {
  ...serving,
  trailingSlash: true,
  turbopack: { root: join(__dirname, "..") },
  // `tsc -p web` checks the types, once graphql-env.d.ts is generated.
  typescript: { ignoreBuildErrors: true },
  // With these on, `next dev` writes an AGENTS.md into the tree and asks the registry for upgrades.
  agentRules: false,
  experimental: { agentUpgrade: false, proxyClientMaxBodySize: "2gb", proxyTimeout: 3_600_000 },
  devIndicators: false,
};

export default config;
