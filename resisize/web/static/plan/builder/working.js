// Work that the server does for the editor. The plan takes no edits until it is done, fails or is stopped.
import { scrollToThePlan } from "../canvas/view.js";
import { askServer } from "../server.js";
import { inTurn, show, state } from "../store.js";

let stopper;

export const stopWorking = () => stopper?.abort();
export const isStopped = () => stopper.signal.aborted;

// Resolves to the answer of one of the server's views. Throws an Error whose message is for the user.
export const ask = (view, body, query = "") => askServer(state.told.urls[view] + query, body, stopper.signal);

// Runs `work`, with these words on show. If it throws, the panel says why.
export function whileWorking(words, work) {
  stopper = new AbortController();
  const focused = document.activeElement;
  show({ working: words, failure: "", notice: "" });
  scrollToThePlan();
  const done = work().catch((error) => {
    if (!isStopped()) Object.assign(state, { failure: error.message, notice: error.message });
  });
  const finish = () => {
    show({ working: "" });
    if (document.activeElement !== document.body) return;
    (focused.isConnected ? focused : document.getElementById("plan-canvas"))?.focus({ preventScroll: true });
  };
  inTurn(finish, done);
}
