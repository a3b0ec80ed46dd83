import "../ui/tokens.css";
import "../ui/base.css";
import type { ReactNode } from "react";
import { Shell } from "../features/shell/shell.tsx";
import { THEME_SCRIPT } from "../ui/theme-script.ts";

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script dangerouslySetInnerHTML={{ __html: THEME_SCRIPT }} />
      </head>
      <body>
        <Shell>{children}</Shell>
      </body>
    </html>
  );
}
