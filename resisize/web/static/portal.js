// The frame's side of the conversation with widget.js. It hears and answers only a parent whose origin the host listed.
export function joinPortal(allowedOrigins, { start, load }) {
  let portalOrigin;
  let lastReport;
  const send = (type, detail) => portalOrigin && parent.postMessage({ resisize: type, ...detail }, portalOrigin);
  const sendHeight = () => send("height", { height: document.body.offsetHeight });

  addEventListener("message", ({ source, origin, data }) => {
    if (source !== parent || ![location.origin, ...allowedOrigins].includes(origin)) return;
    if (data?.resisize === "start" && !portalOrigin) {
      portalOrigin = origin;
      new ResizeObserver(sendHeight).observe(document.body);
      send("ready");
      // The portal's page keeps the draft: browsers that block a frame's storage still allow a page its own.
      start({ read: () => data.draft, keep: (draft) => send("draft", { draft }) }, data.design);
    } else if (data?.resisize === "load" && portalOrigin) {
      load(data.design);
    } else if (data?.resisize === "view") {
      // The frame is as tall as its content, so only the portal knows which part of it is on screen.
      document.documentElement.style.setProperty("--view-top", `${Number(data.top)}px`);
      document.documentElement.style.setProperty("--view-bottom", `${Number(data.bottom)}px`);
    }
  });

  return {
    report({ design = "null", result = "null", verdict = null } = {}) {
      if (design === lastReport) return;
      lastReport = design;
      send("change", { design: JSON.parse(design), result: JSON.parse(result), state: verdict });
    },
  };
}
