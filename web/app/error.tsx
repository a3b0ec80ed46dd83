"use client";

export { CrashPage as default } from "../features/shell/error-pages.tsx";
