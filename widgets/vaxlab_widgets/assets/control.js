// A slider with its box, a switch or a choice. The kernel reads and checks every value.
export default {
  render({ model, el }) {
    el.addEventListener("keydown", (event) => event.stopPropagation()); // Or JupyterLab takes arrows and Enter.
    el.innerHTML = model.get("html");
    const [range, box, toggle, list, refusal] = ["[type=range]", "[type=text]", "[type=checkbox]", "select", ".vx-refusal"].map(
      (selector) => el.querySelector(selector),
    );
    const buttons = el.querySelectorAll("button");
    const turn = () => model.get("wanted").turn ?? 0;

    function want(change) {
      model.set("wanted", { ...change, turn: turn() + 1 });
      model.save_changes();
    }
    function fill() {
      range.style.setProperty("--at", (range.value - range.min) / (range.max - range.min));
      range.ariaValueNow = range.value;
    }
    function show() {
      const shown = model.get("shown");
      if (shown.turn < turn()) return;
      refusal.textContent = shown.error;
      el.querySelector(".vx-idle").textContent = shown.idle;
      if (range) {
        range.value = shown.value;
        range.ariaValueText = shown.spoken;
        fill();
      }
      if (box) box.value = shown.text;
      if (toggle) toggle.checked = shown.value;
      if (list) list.value = shown.value;
      for (const button of buttons) button.ariaPressed = button.value === shown.value;
    }

    range?.addEventListener("input", () => {
      // The paper's value may lie between two steps. The nearer of them stands for it.
      const base = Number(range.dataset.base);
      const value = Math.abs(range.value - base) < range.step / 2 ? base : Number(range.value);
      box.value = Number((value * range.dataset.scale).toPrecision(10));
      fill();
      want({ value });
    });
    box?.addEventListener("change", () => want({ typed: box.value }));
    toggle?.addEventListener("change", () => want({ value: toggle.checked }));
    list?.addEventListener("change", () => want({ value: list.value }));
    for (const button of buttons) button.addEventListener("click", () => want({ value: button.value }));

    model.on("change:shown", show);
    show();
  },
};
