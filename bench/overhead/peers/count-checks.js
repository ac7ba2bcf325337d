// The least that any tool can do in Angular: it wraps each component's template, and counts its checks in a WeakMap.
const UPDATE = 2;
const checks = new WeakMap();
const wrapped = new WeakSet();

function wrap(tView) {
  const { template } = tView;
  wrapped.add(tView);
  tView.template = (flags, context) => {
    if (flags & UPDATE) checks.set(context, (checks.get(context) ?? 0) + 1);
    template(flags, context);
  };
}

const components = () =>
  [...document.querySelectorAll('*')].flatMap((it) => window.ng.getComponent(it) ?? []);

window.peer = {
  /** Is called while the page warms up, so that the search is not in the figures. */
  warmUp() {
    for (const { constructor } of components())
      if (!wrapped.has(constructor.ɵcmp.tView)) wrap(constructor.ɵcmp.tView);
  },
  isWorking: () => components().some((component) => checks.has(component)),
};
