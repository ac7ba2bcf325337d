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
function readNote(text: string | null): Watcher | undefined {
  if (!text) return undefined;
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

function askTopFrame(top: Document): string {
  const answerTo = document.createTextNode('');
  top.dispatchEvent(new MouseEvent(NOTE, { relatedTarget: answerTo }));
  return answerTo.data;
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

interface NavigateEvent extends Event {
  navigationType: string;
  destination: { url: string; sameDocument: boolean };
}

let isNoteUseless = false;

/** A page of another origin cannot read the note, and one from the back/forward cache is running before it is written. */
function learnDestination(event: Event): void {
  const { navigationType, destination } = event as NavigateEvent;
  const isElsewhere = !destination.url.startsWith(`${location.origin}/`);
  isNoteUseless = !destination.sameDocument && (navigationType === 'traverse' || isElsewhere);
}

export function prepareToLeave(): void {
  isNoteUseless = false;
  (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', learnDestination);
}

export function leaveNote(watcher: Watcher): void {
  try {
    if (!topDocument() && !isNoteUseless) sessionStorage.setItem(NOTE, writeNote(watcher));
  } catch {
    // As above.
  }
}

export function answerChildFrames(currentWatcher: () => Watcher | undefined): void {
  document.addEventListener(NOTE, (event) => {
    const watcher = currentWatcher();
    const answerTo = (event as MouseEvent).relatedTarget;
    if (watcher && answerTo) (answerTo as Text).data = writeNote(watcher);
  });
}
