export const THEME_KEY = "arplab-theme";

/** Runs before the first paint, so that a dark page never flashes white. */
export const THEME_SCRIPT = `{
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    document.documentElement.dataset.theme = localStorage.getItem("${THEME_KEY}") ?? (dark.matches ? "dark" : "light");
  };
  dark.addEventListener("change", apply);
  apply();
}`;
