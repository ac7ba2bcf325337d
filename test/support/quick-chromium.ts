/**
 * A test's page lives for a second, and much of that goes to starting up: messages between processes, and collecting a
 * heap that has not grown yet. These save about a fifth of it, and change nothing that a page can see.
 */
export const QUICK_CHROMIUM = [
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2',
  '--js-flags=--min-semi-space-size=16 --no-flush-bytecode',
];
