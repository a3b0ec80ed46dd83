import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { layersRule } from "./server/tooling/eslint-layers.js";

/** From the lowest to the highest: each may import only those before it. ARCHITECTURE.md draws this. */
const LAYERS = {
  server: ["platform", "features", "worker", "app", "tooling"],
  "server/features": [
    "access",
    "instances",
    "queue",
    "runs",
    "experiments",
    "external",
    "planning",
    "design",
    "comparison",
    "standings",
    "reports",
    "exchange",
    "paper",
    "usage",
    "backup",
  ],
};

/** The constants, and the functions whose every bit the language fixes. */
const EXACT_MATH = "[A-Z0-9_]+|abs|ceil|clz32|floor|fround|imul|max|min|round|sign|sqrt|trunc";
const SAME_BITS = "This differs between processors or versions of Node. Use shared/math/elementary.ts.";

const forbidImports = (regex, message) => ({
  "no-restricted-imports": ["error", { patterns: [{ regex, message }] }],
});

export default defineConfig(
  globalIgnores(["dist", "web/.next", "web/out", "**/*-env.d.ts", "**/generated", "**/*.generated.ts"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  // tsc checks the names in these.
  { files: ["server/**/*.js"], rules: { "no-undef": "off" } },
  {
    files: ["{server,shared,web}/**/*.{ts,tsx}"],
    ignores: ["**/assembly/**"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { arplab: { rules: { layers: layersRule(import.meta.dirname, LAYERS) } } },
    rules: {
      "arplab/layers": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": ["error", { checksVoidReturn: { attributes: false } }],
    },
  },
  {
    files: ["shared/**"],
    rules: {
      ...forbidImports(
        "^node:|/(server|web)/",
        "The core runs in the browser too, and depends on neither side.",
      ),
      "no-restricted-globals": ["error", "process", "Buffer", "fetch", "console", "window", "document"],
      "no-restricted-syntax": [
        "error",
        { selector: "[operator=/^\\*\\*=?$/]", message: SAME_BITS },
        {
          selector: `MemberExpression[object.name=Math][property.name!=/^(${EXACT_MATH})$/]`,
          message: SAME_BITS,
        },
        { selector: "VariableDeclarator[init.name=Math]", message: SAME_BITS },
      ],
    },
  },
  { files: ["server/**"], rules: forbidImports("/web/", "The server does not import the dashboard.") },
  {
    files: ["server/{platform,features,worker}/**"],
    ignores: ["**/*{resolver,types,routes}.ts", "server/platform/{graphql,http}/**"],
    rules: forbidImports(
      "/web/|^(type-graphql|express)$",
      "Only resolvers, types, routes, app/ and the helpers for them know GraphQL or Express.",
    ),
  },
  {
    files: ["web/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    rules: forbidImports("\\./server/", "The dashboard knows the server through schema.graphql alone."),
  },
);
