// Keeps the page of movements up to date. A reload would end for good at a phone's first lost signal.

const EVERY = 3000; // milliseconds

async function refresh() {
  const [main, lost] = [document.querySelector("main"), document.getElementById("lost")];
  if (!main || !lost) return;
  try {
    const [headers, signal] = [{ Accept: "text/html" }, AbortSignal.timeout(5 * EVERY)];
    const reply = await fetch(location.href, { headers, signal });
    if (reply.status === 401) location.reload();
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    const fresh = reply.ok && page.querySelector("main");
    if (fresh && !fresh.isEqualNode(main)) main.replaceWith(fresh);
    lost.hidden = Boolean(fresh);
  } catch {
    lost.hidden = false;
  }
  setTimeout(refresh, EVERY);
}

if (location.protocol === "file:") setTimeout(() => location.reload(), 10 * EVERY);
else setTimeout(refresh, EVERY);
