import type { Command } from '../protocol/messages.ts';
import type { LoadText } from '../sources/page-scripts.ts';

export interface ConnectionListener {
  /** One message of a frame's hook, unchecked. */
  message(frame: string, text: string): void;
  /** A frame has come within reach, and needs to be told what to watch. */
  frameOpened(frame: string): void;
  /** A frame is gone for good. */
  frameClosed(frame: string): void;
}

/** A line to the hooks of one tab. The extension and Playwright each provide one. */
export interface Connection {
  listen(listener: ConnectionListener): void;
  /** Sends the command to every frame. */
  send(command: Command): void;
  loadText: LoadText;
}
