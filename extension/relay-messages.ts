import type { Command, Watch } from '../src/protocol/messages.ts';

// Firefox gives a DevTools page no way to reach a tab, so the background relays between panel and bridges.
// It holds nothing that matters, since the browser stops it at will.

export const PANEL_PORT = 'panel:';
export const FRAME_PORT = 'frame:';

/** `panel` tells one opening of DevTools from the next. A message with `frame` is for that frame alone. */
export type ToBridge =
  | { type: 'command'; panel: string; command: Command }
  | { type: 'acknowledge'; frame: string; number: number }
  | { type: 'detach' };

export type FromBridge =
  | { type: 'opened'; origin: string }
  | { type: 'script-origins'; origins: string[] }
  | { type: 'message'; number: number; text: string };

export type ToPanel = (FromBridge | { type: 'closed' }) & { frame: string };

/** `wake` asks every frame to connect. `ping` keeps the background from being stopped as idle. */
export type FromPanel = ToBridge | { type: 'wake' } | { type: 'ping' };

/** From a frame to the background, outside any port. */
export type Call = { type: 'found'; label: string } | { type: 'is-watched' } | { type: 'send-hook' };

/** Who watches, and how. */
export interface Watcher {
  panel: string;
  watch: Watch;
}
