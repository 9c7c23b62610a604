// Polls the gateway, and hands each answer to the parts of the page. A hidden tab does not ask, so it costs nothing.
import { drawDial } from "./dial.js";
import { History } from "./history.js";
import { showLost, showState } from "./panels.js";
import { drawSpectrum, drawWaterfall } from "./plots.js";

const POLL_MS = 250;
const RETRY_MS = 1000;
const PATIENCE_MS = 5000;

const past = new History();
let state = null;

function draw() {
  if (state) {
    drawDial(document.getElementById("dial"), state);
    drawSpectrum(document.getElementById("spectrum"), state, past);
    drawWaterfall(document.getElementById("waterfall"), past);
  }
}

async function ask() {
  const url = new URL("state", location.origin + location.pathname);
  if (past.lastRow) {
    url.search = new URLSearchParams({ run: past.run, after: past.lastRow.seq });
  }
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), PATIENCE_MS);
  try {
    const response = await fetch(url, { signal: abort.signal });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
  }
}

async function poll() {
  if (document.hidden) {
    document.addEventListener("visibilitychange", poll, { once: true });
    return;
  }
  const answer = await ask();
  setTimeout(poll, answer ? POLL_MS : RETRY_MS);
  if (answer) {
    state = answer;
    past.add(state);
    showState(state);
    draw();
  } else {
    showLost();
  }
}

addEventListener("resize", draw);
poll();
