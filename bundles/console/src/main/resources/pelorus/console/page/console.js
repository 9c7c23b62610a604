// Polls the gateway, and hands each answer to the parts of the page. A hidden tab does not ask, so it costs nothing.
import { drawDial } from "./dial.js";
import { ask, showLost } from "./gateway.js";
import { History } from "./history.js";
import { showState } from "./panels.js";
import { drawSpectrum, drawWaterfall } from "./plots.js";

const POLL_MS = 250;
const RETRY_MS = 1000;

const past = new History();
let state = null;

function draw() {
  if (state) {
    drawDial(document.getElementById("dial"), state);
    drawSpectrum(document.getElementById("spectrum"), state, past);
    drawWaterfall(document.getElementById("waterfall"), state, past);
  }
}

async function poll() {
  if (document.hidden) {
    document.addEventListener("visibilitychange", poll, { once: true });
    return;
  }
  const reply = await ask(`state?${past.lastRow ? new URLSearchParams({ run: past.run, after: past.lastRow.seq }) : ""}`);
  const answer = reply?.ok && JSON.parse(reply.text);
  setTimeout(poll, answer ? POLL_MS : RETRY_MS);
  if (answer) {
    state = answer;
    past.add(state);
    showState(state, past.stalled);
    draw();
  } else {
    showLost();
  }
}

addEventListener("resize", draw);
poll();
