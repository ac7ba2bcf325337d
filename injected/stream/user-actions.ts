import { listen, now } from '../natives.ts';
import type { Stream } from './stream.ts';

const PRESSES = ['pointerdown', 'keydown'];
const RELEASES = ['pointerup', 'pointercancel', 'keyup'];
/** These are an action by themselves if no press led to them, as with a paste or a script's click. */
const ACTIONS = ['click', 'input', 'submit'];
const SIDE_EVENTS = ['mousedown', 'mouseup', 'dblclick', 'contextmenu', 'keypress', 'beforeinput', 'change'];
const FOCUS_EVENTS = ['focusin', 'focusout'];
const MODIFIERS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta'];
const CONTROLS = 'button, a, summary, [role=button], [role=tab], [role^=menuitem], [role=option]';
const LABEL_LENGTH = 30;
const LONGEST_CLICK_MOVE_PX = 5;

interface Description {
  name: string;
  target: string;
  label?: string;
}

function nameOf(event: Event): string {
  if (!(event instanceof KeyboardEvent) || !event.key) return event.type;
  // Which character was typed stays private. Named keys and shortcuts explain a commit. AltGr is Control and Alt.
  const modifier = event.metaKey ? 'Meta+' : event.ctrlKey && !event.altKey ? 'Control+' : '';
  return modifier || event.key.length > 2 || /^F\d/.test(event.key)
    ? `${event.type} ${modifier}${event.key}`
    : event.type;
}

function describe(event: Event): Description {
  const name = nameOf(event);
  if (!(event.target instanceof Element)) return { name, target: 'document' };
  const control = event.target.closest(CONTROLS);
  const element = control ?? event.target;
  const id = element.getAttribute('id');
  const label =
    element.getAttribute('aria-label') ?? control?.textContent ?? element.getAttribute('placeholder');
  return {
    name,
    target: element.localName + (id ? `#${id.slice(0, LABEL_LENGTH)}` : ''),
    label: label?.trim().slice(0, LABEL_LENGTH) || undefined,
  };
}

/** Makes one action of all the events of a click or a key, from the press to the release. */
class UserActions {
  private last: (Description & { id: number; x: number; y: number }) | undefined;
  private isPressed = false;
  /** The last event whose task may still be running. The browser sends what follows from it in that task. */
  private recent: Event | undefined;

  constructor(private readonly stream: Stream) {}

  take(event: Event): void {
    const { runningAction } = this.stream;
    const isPress = PRESSES.includes(event.type);
    if (runningAction.current || (event instanceof KeyboardEvent && MODIFIERS.includes(event.key))) return;
    if (isPress || !this.followsLast(event)) {
      if (!isPress && !ACTIONS.includes(event.type)) return;
      this.announce(event);
    } else if (this.completesClick(event)) {
      const { id, target, label } = this.last!;
      this.last!.name = 'click';
      this.stream.emit({ type: 'action', id, time: now(), name: 'click', target, label });
    }
    if (isPress || RELEASES.includes(event.type)) this.isPressed = isPress;
    this.recent = event;
    runningAction.beginEvent(this.last!.id, event, () => this.recent === event && (this.recent = undefined));
  }

  /** The release will go to another window. */
  blur(): void {
    this.isPressed = false;
  }

  private followsLast(event: Event): boolean {
    if (!this.last) return false;
    if (this.isPressed) return true;
    // Text that no key brought is a paste or a drop, and focus that no press moved is a script's.
    const standsAlone = event.type === 'beforeinput' || (event.type === 'input' && 'inputType' in event);
    return this.recent !== undefined && event.isTrusted && !standsAlone && !FOCUS_EVENTS.includes(event.type);
  }

  /** A menu that opens on the press may keep the `click` event from ever coming. */
  private completesClick(event: Event): boolean {
    const { name, x, y } = this.last!;
    if (name !== 'pointerdown' || !(event instanceof MouseEvent) || event.button !== 0) return false;
    const moved = Math.hypot(event.clientX - x, event.clientY - y);
    return event.type === 'click' || (event.type === 'pointerup' && moved <= LONGEST_CLICK_MOVE_PX);
  }

  private announce(event: Event): void {
    const [description, id] = [describe(event), this.stream.nextId()];
    const { clientX: x = 0, clientY: y = 0 } = event as Partial<MouseEvent>;
    this.last = { ...description, id, x, y };
    this.stream.emit({ type: 'action', id, time: now(), ...description });
  }
}

/** Returns the function that stops watching. */
export function watchUserActions(stream: Stream): () => void {
  const actions = new UserActions(stream);
  const take = (event: Event): void => {
    try {
      actions.take(event);
    } catch {
      // A form can shadow its own DOM methods. The commit then shows without its action.
    }
  };
  const stops = [...PRESSES, ...RELEASES, ...ACTIONS, ...SIDE_EVENTS, ...FOCUS_EVENTS].map((type) =>
    listen(window, type, take, { capture: true, passive: true }),
  );
  stops.push(
    listen(window, 'blur', () => actions.blur()),
    () => stream.runningAction.stop(),
  );
  return () => stops.forEach((stop) => stop());
}
