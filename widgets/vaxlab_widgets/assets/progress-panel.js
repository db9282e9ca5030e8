export default {
  render({ model, el }) {
    const store = progressStore(model.get("place"));
    store.panel(el, store.lesson);
  },
};
