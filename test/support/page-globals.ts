// Import this before anything from `injected/`, which takes a page's globals and the boot script's as it loads.
Object.assign(globalThis, {
  Node: class {},
  Window: class {},
  Element: class {},
  window: globalThis,
  document: new EventTarget(),
});
await import('../../injected/boot/boot.ts');

export {};
