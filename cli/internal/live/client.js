// Follows the builds of `fairspread watch`: shows progress and mistakes, and reloads in place.
(() => {
  const version = document.currentScript.dataset.version;
  const make = (tag, id, style) => Object.assign(document.createElement(tag), { id, hidden: true, style });
  const mistake = make("pre", "live-error", `position: sticky; top: 0; z-index: 2; max-height: 45vh; overflow: auto; margin: 0;
    padding: 1rem; white-space: pre-wrap; background: #8f2d00; color: #fff; font: 14px/1.4 monospace`);
  const progress = make("div", "live-progress", `position: fixed; right: 1rem; bottom: 1rem; z-index: 2; max-width: 80vw;
    padding: .4rem .8rem; border-radius: 6px; background: #00609a; color: #fff; font: 14px sans-serif`);
  mistake.role = "alert";
  progress.role = "status";
  document.body.prepend(mistake, progress);
  // Writing the same text again would drop the reader's selection.
  const show = (element, text) => element.textContent === text || Object.assign(element, { textContent: text, hidden: !text });

  const folds = [...document.querySelectorAll("details")];
  const place = JSON.parse(sessionStorage.getItem("place"));
  sessionStorage.removeItem("place");
  if (place) {
    folds.forEach((fold, i) => fold.open = place.open[i]);
    scrollTo(0, place.top);
  }

  const address = new URL("state", document.currentScript.src);
  const follow = async () => {
    const state = await fetch(address).then(response => response.json()).catch(() => null);
    if (state && state.version !== version) {
      sessionStorage.setItem("place", JSON.stringify({ top: scrollY, open: folds.map(fold => fold.open) }));
      return location.reload();
    }
    if (state) {
      show(mistake, state.error);
      show(progress, state.total ? `Building: ${state.done} of ${state.total} stages. ${state.doing}` : "");
    } else {
      show(progress, "fairspread watch has stopped");
    }
    setTimeout(follow, 250);
  };
  follow();
})();
