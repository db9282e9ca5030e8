// HTML from the kernel, patched in place. Each model loads its own copy of this module.
const inSight = new Set();
const calm = matchMedia("(prefers-reduced-motion: reduce)");

const fieldsOf = (form) => (form ? Object.fromEntries(new FormData(form)) : {});

function flash(element) {
  if (calm.matches || element.getAnimations().length) return;
  const steps = [{ color: "var(--vx-blue)", offset: 0.01 }, { color: "var(--vx-blue)", offset: 0.99 }];
  element.animate(steps, { duration: 450, delay: 70 * element.dataset.flash });
}

function patch(old, fresh) {
  const olds = [...old.childNodes];
  const news = [...fresh.childNodes];
  news.forEach((next, index) => {
    const node = olds[index];
    if (!node) old.append(next);
    else if (node.nodeName !== next.nodeName) node.replaceWith(next);
    else if (node.nodeType !== Node.ELEMENT_NODE) {
      if (node.data === next.data) return;
      node.data = next.data;
      if (old.dataset?.flash) flash(old);
    } else {
      for (const name of node.getAttributeNames()) if (name !== "open" && !next.hasAttribute(name)) node.removeAttribute(name);
      for (const { name, value } of next.attributes) if (node.getAttribute(name) !== value) node.setAttribute(name, value);
      patch(node, next);
      if (node.nodeName === "OPTION" && node.hasAttribute("selected")) node.selected = true;
    }
  });
  olds.slice(news.length).forEach((node) => node.remove());
}

async function save(name, bytes) {
  let file = new Blob([bytes], { type: /\.(svg|png)$/.test(name) ? "image/svg+xml" : "application/octet-stream" });
  if (name.endsWith(".png")) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    await image.decode();
    const canvas = new OffscreenCanvas(3 * image.width, 3 * image.height);
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    file = await canvas.convertToBlob();
  }
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name }).click();
}

export default {
  initialize({ model }) {
    model.on("msg:custom", ({ name }, [bytes]) => save(name, bytes));
  },
  render({ model, el }) {
    el.addEventListener("keydown", (event) => event.stopPropagation()); // Or JupyterLab takes arrows and Enter.
    function show() {
      const template = document.createElement("template");
      template.innerHTML = model.get("html");
      // The kernel does not know the page's address, so a link comes as its query alone.
      for (const box of template.content.querySelectorAll("[data-query]")) {
        box.setAttribute("value", `${location.origin}${location.pathname.replace(/\/(lab|doc)\/(.*?\/)?tree\//, "/voila/render/")}?${box.dataset.query}`);
      }
      const focused = el.contains(document.activeElement);
      patch(el, template.content);
      // A button that was pressed may have gone. The keyboard must not lose its place in the page.
      if (focused && !el.contains(document.activeElement)) {
        const next = el.querySelector("button, input, select, textarea, summary") ?? Object.assign(el, { tabIndex: -1 });
        next.focus({ preventScroll: true });
      }
    }
    function report(changes) {
      for (const [name, value] of Object.entries(changes)) model.set(name, value);
      model.save_changes();
    }

    el.addEventListener("click", ({ target }) => {
      if (target.matches("[data-copy]")) {
        const box = el.querySelector("[data-query]");
        box.select();
        // A class on plain http has no navigator.clipboard.
        target.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl-C";
      }
      const button = target.closest("button[data-action]");
      if (!button || button.ariaDisabled === "true") return;
      if (button.hasAttribute("data-busy")) button.textContent = "Calculating…";
      model.send({ action: button.dataset.action, value: button.value });
    });
    el.addEventListener("submit", (event) => {
      event.preventDefault();
      const fields = fieldsOf(event.target);
      model.send({ action: event.target.dataset.action, value: fields.value ?? fields });
    });
    el.addEventListener("change", async ({ target }) => {
      const { action, limit } = target.dataset;
      if (!action) return;
      if (!target.files) return model.send({ action, value: target.value });
      const [file] = target.files;
      // A message over the server's limit would vanish without a word, so the kernel is told only the size.
      const contents = file.size > limit ? new ArrayBuffer(1) : await file.arrayBuffer();
      model.send({ action, value: { ...fieldsOf(target.form), name: file.name, size: file.size } }, undefined, [contents]);
      target.value = "";
    });
    function point({ clientX, clientY, target }) {
      const figure = target.closest(".vx-clickable .bqplot.figure")?.getBoundingClientRect();
      if (figure) model.send({ action: "point", value: [clientX - figure.left, figure.bottom - clientY] });
    }

    const sight = new IntersectionObserver(
      (entries) => {
        inSight[entries.at(-1).isIntersecting ? "add" : "delete"](el);
        report({ seen: inSight.size > 0 });
      },
      { rootMargin: "80px" },
    );
    const height = new ResizeObserver((entries) => {
      for (const { target } of entries) target.style.setProperty("--vx-height", `${target.offsetHeight}px`);
    });
    // The element is not yet in the page here. A size tells that it has arrived.
    const size = new ResizeObserver(() => {
      const view = el.closest(".vx-view");
      if (!view || !el.offsetWidth || (view !== el && view.lastElementChild !== el)) return;
      sight.observe(view);
      if (view === el) return;
      view.addEventListener("click", point);
      for (const frame of [view, view.closest(".vx-charts")]) if (frame) height.observe(frame);
      report({ width: view.clientWidth });
    });
    size.observe(el);

    model.on("change:html", show);
    show();
    return () => {
      size.disconnect();
      sight.disconnect();
      height.disconnect();
      inSight.delete(el);
      if (model.get("seen")) report({ seen: inSight.size > 0 });
    };
  },
};
