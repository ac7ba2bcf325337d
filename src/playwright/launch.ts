import { type Browser, chromium, type LaunchOptions } from 'playwright';
import { requireBrowser } from './find-browser.ts';

/** Keeps Chromium from calling home. */
export const QUIET_CHROMIUM = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** With no screen, Chromium would draw through an emulated GPU, which is slower than none. WebGL still works. */
export const HEADLESS_CHROMIUM = [
  ...QUIET_CHROMIUM,
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  // The same content must give the same pixels, whichever part of it was drawn last and on whichever layer.
  '--disable-partial-raster',
  '--disable-lcd-text',
  // An animation that the compositor runs may go on for a while after it has been held still for a picture.
  '--disable-threaded-animation',
];

export function launchHeadless(options: LaunchOptions = {}): Promise<Browser> {
  return chromium.launch({ executablePath: requireBrowser('chrome'), args: HEADLESS_CHROMIUM, ...options });
}
