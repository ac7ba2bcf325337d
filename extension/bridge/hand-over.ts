// A new document must know before its first script whether a panel watches, and no extension API answers in time.
// So a watched document leaves a note for the next one, and a child frame asks the top one.
import type { Watcher } from '../relay-messages.ts';

const NOTE = 'provider-lens:watched';
const NOTE_LIFE_MS = 60_000;

/** Undefined in the top frame itself, and where the top frame has another origin. */
function topDocument(): Document | undefined {
  try {
    return window.top === window ? undefined : window.top?.document;
  } catch {
    return undefined;
  }
}

/** The page could have written it, so only these few facts are taken from it. */
function readNote(text: unknown): Watcher | undefined {
  if (typeof text !== 'string') return undefined;
  const { panel, watch, at } = JSON.parse(text) as Watcher & { at: number };
  if (!(Date.now() - at < NOTE_LIFE_MS)) return undefined;
  const level = watch.level === 'recording' ? 'recording' : 'live';
  return {
    panel: String(panel),
    watch: { level, trackReads: Boolean(watch.trackReads), flash: false, pick: false },
  };
}

function writeNote(watcher: Watcher): string {
  return JSON.stringify({ ...watcher, at: Date.now() });
}

function askTopFrame(top: Document): unknown {
  const answerTo = document.createElementNS('http://www.w3.org/1999/xhtml', 'span');
  top.dispatchEvent(new MouseEvent(NOTE, { relatedTarget: answerTo }));
  return answerTo.getAttribute('title');
}

/** The note is removed before the page can see it. */
export function takeOver(): Watcher | undefined {
  try {
    const top = topDocument();
    if (top) return readNote(askTopFrame(top));
    const note = sessionStorage.getItem(NOTE);
    if (note !== null) sessionStorage.removeItem(NOTE);
    return readNote(note);
  } catch {
    // Storage is blocked. The panel attaches a moment later, and says what it missed.
    return undefined;
  }
}

export function leaveNote(watcher: Watcher): void {
  try {
    if (!topDocument()) sessionStorage.setItem(NOTE, writeNote(watcher));
  } catch {
    // As above.
  }
}

export function answerChildFrames(currentWatcher: () => Watcher | undefined): void {
  document.addEventListener(NOTE, (event) => {
    const watcher = currentWatcher();
    if (watcher)
      ((event as MouseEvent).relatedTarget as Element | null)?.setAttribute?.('title', writeNote(watcher));
  });
}
