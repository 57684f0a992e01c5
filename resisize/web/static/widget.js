// Puts the resisize form in a page. See docs/guides/embedding.md.
(() => {
  const script = document.currentScript;
  const service = new URL(script.src);
  // Below this much of the frame on screen, the verdict bar would hide more than it helps.
  const LEAST_VIEW_PX = 240;

  function prefill({ design, address, permitNumber }) {
    if (!design && !address && !permitNumber) return undefined;
    if (typeof design === "string") {
      try {
        design = JSON.parse(design);
      } catch {
        return design; // The form shows where the JSON is broken.
      }
    }
    const project = { ...design?.project, ...(address && { address }), ...(permitNumber && { permit_number: permitNumber }) };
    return JSON.stringify({ ...design, project });
  }

  function mount(container, options = {}) {
    const address = new URL("embed?widget", service);
    if (options.accent) address.searchParams.set("accent", options.accent);
    const number = ++window.resisize.mounted;
    const frame = Object.assign(document.createElement("iframe"), {
      src: address,
      title: options.title || `Fire sprinkler pipe sizing${number > 1 ? ` ${number}` : ""}`,
      allow: "clipboard-write",
    });
    Object.assign(frame.style, { display: "block", width: "100%", height: "40rem", border: "0" });

    let design = prefill(options);
    let [loaded, ready] = [false, false];
    const send = (type, detail) => frame.contentWindow?.postMessage({ resisize: type, ...detail }, service.origin);
    const emit = (type, detail) => container.dispatchEvent(new CustomEvent(`resisize:${type}`, { bubbles: true, detail }));

    function withStorage(use) {
      // A draft belongs to one widget on one page with one prefill, so that it never turns up on another permit.
      const key = ["resisize-draft-1", location.pathname + location.search, number, design].join("|");
      try {
        return use(sessionStorage, key);
      } catch {
        return null;
      }
    }

    function sendView() {
      if (!ready) return;
      const { top, bottom, height } = frame.getBoundingClientRect();
      send("view", { top: Math.max(0, -top), bottom: Math.max(0, Math.min(bottom - innerHeight, height - LEAST_VIEW_PX)) });
    }

    function report({ design = null, result = null, state = null }) {
      const { complete = false, headline = "", open_items = [] } = result ?? {};
      const detail = { valid: Boolean(result), design, result, state, complete, headline, open_items };
      const field = typeof options.field === "string" ? document.getElementById(options.field) : options.field;
      if (field) field.value = detail.valid ? JSON.stringify({ design: detail.design, result: detail.result }) : "";
      emit("change", detail);
    }

    const withdraw = () => report({});

    addEventListener("message", ({ source, origin, data }) => {
      if (source !== frame.contentWindow || origin !== service.origin) return;
      if (data?.resisize === "ready") {
        ready = true;
        emit("ready", {});
      } else if (data?.resisize === "height") {
        frame.style.height = `${Number(data.height)}px`;
        sendView();
      } else if (data?.resisize === "draft") {
        withStorage((store, key) => store.setItem(key, data.draft));
      } else if (data?.resisize === "change") {
        report(data);
      }
    });
    addEventListener("scroll", sendView, { passive: true, capture: true });
    addEventListener("resize", sendView);

    frame.addEventListener("load", () => {
      [loaded, ready] = [true, false];
      withdraw();
      send("start", { design, draft: withStorage((store, key) => store.getItem(key)) });
    });
    container.append(frame);

    return {
      load(given) {
        design = prefill({ ...options, design: given });
        if (!loaded) return;
        // At once, since the portal may send its form before the frame has heard.
        withdraw();
        send("load", { design: design ?? "{}" });
      },
    };
  }

  window.resisize ??= { mount, mounted: 0 };
  if (!("manual" in script.dataset)) {
    const container = Object.assign(document.createElement("div"), { className: "resisize-widget" });
    if (script.dataset.id) container.id = script.dataset.id;
    const place = () => (document.body.contains(script) ? script.after(container) : document.body.append(container));
    document.body ? place() : addEventListener("DOMContentLoaded", place);
    container.resisize = mount(container, script.dataset);
  }
})();
