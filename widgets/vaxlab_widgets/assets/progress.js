// A learner's progress, in their own browser. Each answer has its own key, so two tabs cannot erase each other's.
// A key is vaxlab:<version>:<JSON of the site, the kind, the lesson and an id>.
function progressStore({ notebook = "", binder = false, base } = {}) {
  const [FORMAT, VERSION, PREFIX, MOST_BYTES] = ["vaxlab-answers", 1, "vaxlab:1:", 2_000_000];
  base ??= JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}").baseUrl ?? "/";
  // A hub's users have a base address each. Binder gives one learner a new one at each launch.
  const site = binder ? "/" : base;
  const path = location.pathname.includes("/voila/render/") ? decodeURIComponent(location.pathname) : notebook;
  const lesson = path.split(/[\\/]/).at(-1).replace(/\.ipynb$/i, "");
  const keyOf = (kind, of = "", id = "") => PREFIX + JSON.stringify([site, kind, of, id]);
  const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

  function entries() {
    const found = [];
    try {
      for (const key of Object.keys(localStorage).filter((each) => each.startsWith(PREFIX))) {
        try {
          const [where, kind, of, id] = JSON.parse(key.slice(PREFIX.length));
          if (where === site) found.push({ key, kind, of, id, value: JSON.parse(localStorage.getItem(key)) });
        } catch {} // One damaged entry must not hide the others.
      }
    } catch {} // Storage is switched off. What is set is then only in `unsaved`.
    return [...found.filter(({ key }) => !unsaved.has(key)), ...unsaved.values()];
  }
  const unsaved = (window.vaxlabUnsaved ??= new Map());
  const get = (kind, of = "", id = "") => entries().find(({ key }) => key === keyOf(kind, of, id))?.value;

  // Says whether the browser kept it. If not, it can still be downloaded from this tab.
  function set(kind, of, id, value) {
    const key = keyOf(kind, of, id);
    try {
      localStorage.setItem(key, JSON.stringify(value));
      unsaved.delete(key);
    } catch {
      unsaved.set(key, { key, kind, of, id, value });
    }
    dispatchEvent(new Event("vaxlab-progress"));
    return !unsaved.has(key);
  }

  function lessons() {
    const all = Object.create(null);
    for (const { kind, of, id, value } of entries().filter(({ kind }) => ["answers", "sliders", "questions"].includes(kind))) {
      (all[of] ??= { answers: {}, sliders: {}, questions: {} })[kind][id] = value;
    }
    return all;
  }

  function tally(of) {
    const { answers = {}, questions = {} } = lessons()[of] ?? {};
    const ids = Object.values(questions).flat();
    return { done: ids.filter((id) => answers[id]?.attempts?.length).length, total: ids.length };
  }

  function download() {
    if (!get("id")) set("id", "", "", Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36)).join(""));
    const name = get("name") ?? "";
    const file = { format: FORMAT, version: VERSION, id: get("id"), name, saved: new Date().toISOString(), lessons: lessons() };
    const safe = name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").slice(0, 60);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([JSON.stringify(file, null, 1)], { type: "application/json" }));
    link.download = `vaxlab-answers-${safe}.json`.replace(/-+\./, ".");
    link.click();
  }

  // Adds a file's answers to those here. Where both have one, that with more attempts is kept.
  async function load(chosen) {
    const file = chosen.size > MOST_BYTES ? null : await chosen.text().then(JSON.parse).catch(() => null);
    if (file?.format !== FORMAT || !isObject(file.lessons)) throw new Error("That is no vaxlab answer file, or it is damaged. Nothing was changed.");
    if (file.version !== VERSION) throw new Error("That file is from a newer vaxlab. Nothing was changed.");
    const mine = get("name");
    if (mine && file.name !== mine && !confirm(`This browser has the answers of ${mine}. Mix in those of ${file.name || "someone else"}?`)) return false;
    for (const [of, saved] of Object.entries(file.lessons)) {
      for (const kind of ["answers", "sliders", "questions"]) {
        for (const [id, value] of Object.entries(isObject(saved?.[kind]) ? saved[kind] : {})) {
          const isNewer = kind !== "answers" || value?.attempts?.length >= (get(kind, of, id)?.attempts?.length ?? 0);
          if (isNewer) set(kind, of, id, value);
        }
      }
    }
    for (const kind of ["id", "name"]) if (typeof file[kind] === "string" && file[kind]) set(kind, "", "", file[kind]);
    return true;
  }

  function clear(only) {
    for (const { key, of } of entries()) {
      if (only && of !== only) continue;
      if (!unsaved.delete(key)) localStorage.removeItem(key);
    }
  }

  // The learner's name, and the buttons. With `only`, "Start again" clears that lesson alone.
  function panel(el, only) {
    el.classList.add("vx-progress");
    el.addEventListener("keydown", (event) => event.stopPropagation());
    el.innerHTML = `<p data-tally></p>
      <p class="vx-urge" hidden>On Binder, this browser may not keep your answers. Download them before you leave.</p>
      <div><label>Your name <input type="text" maxlength="200" autocomplete="name" dir="auto"></label>
      <button type="button" class="vx-primary">Download my answers</button>
      <button type="button">Load an answer file</button><input type="file" accept=".json,application/json" hidden>
      <button type="button">Start again</button></div><p role="alert"></p>`;
    const [name, file] = el.querySelectorAll("input");
    const [save, open, again] = el.querySelectorAll("button");
    function show() {
      const { done, total } = tally(only);
      const count = total ? `You have answered ${done} of this lesson’s ${total} questions. ` : "";
      el.querySelector("[data-tally]").textContent = `${count}Your answers are kept in this browser, and nowhere else. One file holds them for the whole course: hand it in, or load it on another computer.`;
      if (document.activeElement !== name) name.value = get("name") ?? "";
    }
    el.querySelector(".vx-urge").hidden = !binder;
    name.addEventListener("input", () => set("name", "", "", name.value));
    save.addEventListener("click", download);
    open.addEventListener("click", () => file.click());
    file.addEventListener("change", async () => {
      try {
        if (await load(file.files[0])) location.reload();
      } catch (error) {
        el.querySelector("[role=alert]").textContent = error.message;
      }
      file.value = "";
    });
    again.addEventListener("click", () => {
      if (!confirm(`Erase your answers and sliders for ${only ? "this lesson" : "the whole course"}? This cannot be undone.`)) return;
      clear(only);
      location.reload();
    });
    for (const event of ["storage", "vaxlab-progress"]) addEventListener(event, show);
    show();
  }

  return { lesson, set, lessons, tally, download, panel };
}
