import { ApiError } from "../api/errors.ts";

/** The text may be yet to come: Safari allows a write only while the click is still being handled. */
export async function copyText(text: Promise<string>): Promise<void> {
  if (window.isSecureContext) {
    const blob = text.then((content) => new Blob([content], { type: "text/plain" }));
    const written = await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]).then(
      () => true,
      () => false,
    );
    if (written) return;
  }
  // A team's server on plain HTTP has no Clipboard API.
  const content = await text;
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", content);
    event.preventDefault();
  };
  document.addEventListener("copy", supply);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  if (!copied) throw new ApiError("FORBIDDEN", "The browser does not let this page write to the clipboard.");
}
