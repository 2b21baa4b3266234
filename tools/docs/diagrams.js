// Runs in the site's pages, and draws their ```mermaid blocks.
/* global mermaid */
const chosenTheme = localStorage.getItem("tsd-theme") ?? "os";
const isDark = chosenTheme === "os" ? matchMedia("(prefers-color-scheme: dark)").matches : chosenTheme === "dark";
mermaid.initialize({ startOnLoad: false, theme: isDark ? "dark" : "neutral" });

document.querySelectorAll("pre > code.mermaid").forEach(async (code, index) => {
  const { svg } = await mermaid.render(`diagram-${index}`, code.textContent);
  code.parentElement.outerHTML = `<figure>${svg}</figure>`;
});
