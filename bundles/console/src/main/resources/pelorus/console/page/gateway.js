// What the live pages share: asking the gateway, and the banner of its problems.
import { element, fill } from "./text.js";

const PATIENCE_MS = 5000;
const STATUS_WORDS = { ok: "Live", degraded: "Needs a look", failing: "Not measuring", lost: "No answer", locked: "Needs the token" };

// The gateway names a channel's fault in a few words. These say what it has done about it, and what to check.
const ADVICE = {
  silent: "It is left out. Check its sensor and its cable.",
  stuck: "It gives one value only, and is left out. Check its sensor and its converter.",
  duplicated: "Such a copy is left out, unless most channels have one. Check the device's routing, and array.channels.",
  clipped: "It is still used, but the bearings suffer. Lower the gain.",
};

let token = null;
let locked = false;

// Null if there is no answer, or if the token is refused.
export async function ask(path) {
  // The first header keeps the browser's own dialog away. The page's address may hold a token, which fetch refuses.
  const headers = { "X-Requested-With": "fetch", ...(token && { Authorization: `Bearer ${token}` }) };
  try {
    const response = await fetch(new URL(path, location.origin + location.pathname), { headers, signal: AbortSignal.timeout(PATIENCE_MS) });
    locked = response.status === 401;
    return locked ? null : { ok: response.ok, text: await response.text() };
  } catch {
    locked = false;
    return null;
  }
}

export function showStatus(status, problems, words = STATUS_WORDS[status]) {
  document.body.dataset.status = status;
  fill("status", words);
  fill("warnings", ...withoutRepeats(problems).map((problem) => element("li", "", sentence(problem))));
  document.getElementById("unlock").hidden = status !== "locked";
}

export function showLost() {
  if (locked) {
    showStatus("locked", ["The gateway does not take this page's token. Enter the present console.token."]);
  } else {
    showStatus("lost", ["The gateway does not answer. This page keeps trying; what it shows is old."]);
  }
}

// A problem can come from the health and from a frame, in another case or as part of a longer sentence.
function withoutRepeats(problems) {
  const byGist = new Map(problems.map((problem) => [problem.toLowerCase().replace(/\.$/, ""), problem]));
  const gists = [...byGist.keys()];
  return gists.filter((gist) => !gists.some((longer) => longer !== gist && longer.includes(gist))).map((gist) => byGist.get(gist));
}

// Only a plain word gets a capital, and never an address or a key.
function sentence(problem) {
  const advice = ADVICE[problem.match(/^(?:channel \d+ is|all channels are) (\w+)/i)?.[1]];
  const text = problem.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase()).replace(/\.?$/, ".");
  return advice ? `${text} ${advice}` : text;
}

document.getElementById("unlock").onsubmit = (event) => {
  event.preventDefault();
  token = event.target.token.value.trim().replace(/[^!-~]/g, "?");
  event.target.reset();
};
