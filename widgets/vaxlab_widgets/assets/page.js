// Once for each lesson: dim what is out of date, and say when a callback has failed.
export default {
  initialize({ model }) {
    const alert = Object.assign(document.createElement("p"), { className: "vx-alert", role: "alert" });
    alert.textContent =
      "Something went wrong in the lesson. Faded parts are out of date. Press Reset, or reload the page.";
    function showFailure() {
      if (!model.get("failed")) return alert.remove();
      console.error("A callback failed in the kernel. The server's output has the traceback.");
      document.body.append(alert);
    }

    const running = Object.assign(document.createElement("p"), { className: "vx vx-running", role: "status" });
    running.innerHTML = `<progress aria-label="Calculating"></progress> Calculating… <button type="button">Cancel</button>`;
    running.lastChild.addEventListener("click", () => model.send({}));
    model.on("change:progress", () => {
      if (model.get("progress") === null) return running.remove();
      running.firstChild.value = model.get("progress");
      if (!running.isConnected) document.body.append(running);
    });

    let dimmed = [];
    function dim() {
      const stale = model.get("stale");
      for (const name of new Set([...dimmed, ...stale])) {
        for (const view of document.getElementsByClassName(name)) view.toggleAttribute("data-stale", stale.includes(name));
      }
      dimmed = stale;
    }

    model.on("change:failed", showFailure);
    model.on("change:stale", dim);
    showFailure();
    model.set("connected", true);
    model.save_changes();
    return () => [alert, running].forEach((each) => each.remove());
  },
};
