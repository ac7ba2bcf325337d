import type { ActionEvent } from '../../src/protocol/events.ts';
import { listen, now } from '../natives.ts';
import { describeTarget } from './action-target.ts';
import type { Action } from './running-action.ts';
import type { Stream } from './stream.ts';

const PRESSES = ['pointerdown', 'keydown'];
const RELEASES = ['pointerup', 'pointercancel', 'keyup', 'dragend'];
/** These are an action by themselves if no press led to them, as with a paste or a script's click. */
const ACTIONS = ['click', 'input', 'submit'];
const SIDE_EVENTS = [
  'mousedown',
  'mouseup',
  'touchstart',
  'touchend',
  'dblclick',
  'contextmenu',
  'keypress',
  'beforeinput',
  'change',
];
const FOCUS_EVENTS = ['focusin', 'focusout'];
const SCROLLS = ['wheel', 'scroll', 'scrollend'];
/** These come all the time, so we listen to them only while a pointer is down. */
const MOVES = ['move', 'over', 'out']
  .flatMap((name) => [`pointer${name}`, `mouse${name}`])
  .concat('touchmove', 'drag', 'dragstart', 'dragenter', 'dragover', 'dragleave', 'drop');
const MODIFIERS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta'];
const LONGEST_CLICK_MOVE_PX = 5;
/** After this long with no turn of the wheel and no scrolling, the next is another gesture. */
const GESTURE_PAUSE_MS = 500;
const PASSIVE = { capture: true, passive: true };

interface Press {
  action: Action;
  facts: ActionEvent;
  x: number;
  y: number;
}

function nameOf(event: Event): string {
  if (!(event instanceof KeyboardEvent) || !event.key) return event.type;
  // Which character was typed stays private. Named keys and shortcuts explain a commit. AltGr is Control and Alt.
  const modifier = event.metaKey ? 'Meta+' : event.ctrlKey && !event.altKey ? 'Control+' : '';
  return modifier || event.key.length > 2 || /^F\d/.test(event.key)
    ? `${event.type} ${modifier}${event.key}`
    : event.type;
}

const hasMoved = ({ x, y }: Press, event: Event): boolean =>
  event instanceof MouseEvent && Math.hypot(event.clientX - x, event.clientY - y) > LONGEST_CLICK_MOVE_PX;

/** Makes one action of all the events of a click, a key or a drag, from the press to the release, or of a scroll. */
class UserActions {
  private last: Press | undefined;
  private isPressed = false;
  /** The browser's own drag and drop cancels the pointer as it begins, and goes on until `dragend`. */
  private isDraggingData = false;
  private stopMoves: (() => void)[] = [];
  /** The last event whose task may still be running. The browser sends what follows from it in that task. */
  private recent: Event | undefined;
  private scrolling: { action: Action; isByWheel: boolean; lastAt: number } | undefined;

  constructor(private readonly stream: Stream) {}

  readonly take = (event: Event): void => {
    try {
      if (this.stream.runningAction.current) return;
      if (SCROLLS.includes(event.type)) this.takeScroll(event);
      else if (MOVES.includes(event.type)) this.takeMove(event);
      else this.takeInput(event);
    } catch {
      // A form can shadow its own DOM methods. The commit then shows without its action.
    }
  };

  release(): void {
    this.isPressed = this.isDraggingData = false;
    for (const stop of this.stopMoves.splice(0)) stop();
  }

  private takeInput(event: Event): void {
    if (event instanceof KeyboardEvent && MODIFIERS.includes(event.key)) return;
    if (event.type === 'pointercancel' && this.isDraggingData) return this.follow(event);
    const isPress = PRESSES.includes(event.type);
    if (isPress || !this.followsLast(event)) {
      if (!isPress && !ACTIONS.includes(event.type)) return;
      this.announce(event);
    } else if (this.completesClick(event)) {
      this.rename('click');
    }
    if (isPress || RELEASES.includes(event.type)) this.release();
    if (isPress) this.isPressed = true;
    if (event.type === 'pointerdown')
      this.stopMoves = MOVES.map((type) => listen(window, type, this.take, PASSIVE));
    this.follow(event);
  }

  private takeMove(event: Event): void {
    // The release went elsewhere, as to a context menu or another frame.
    if (event.type === 'pointermove' && event.isTrusted && (event as PointerEvent).buttons === 0)
      return this.release();
    if (event.type === 'dragstart') this.isDraggingData = true;
    if (this.last!.facts.name === 'pointerdown' && (this.isDraggingData || hasMoved(this.last!, event)))
      this.rename('drag');
    this.follow(event);
  }

  private takeScroll(event: Event): void {
    const isByWheel = event.type === 'wheel';
    // A drag may scroll what it is over.
    if (!isByWheel && this.isPressed && this.last!.facts.name === 'drag') return this.follow(event);
    let { scrolling } = this;
    if (
      !scrolling ||
      event.timeStamp - scrolling.lastAt > GESTURE_PAUSE_MS ||
      (isByWheel && !scrolling.isByWheel)
    ) {
      if (event.type === 'scrollend') return;
      const facts = this.factsOf(event);
      // The app, a test tool and the browser scroll too, so a scroll is listed only once it has caused a commit.
      if (isByWheel) this.stream.emit(facts);
      const action = { id: facts.id, unsent: isByWheel ? undefined : facts, mayNeverEnd: !isByWheel };
      scrolling = this.scrolling = { action, isByWheel, lastAt: 0 };
    }
    // The time that a slow page takes for the event is no pause of the user's.
    const prolong = (): unknown => (scrolling.lastAt = now());
    prolong();
    this.stream.runningAction.beginEvent(scrolling.action, event, prolong);
  }

  private follow(event: Event): void {
    this.recent = event;
    const taskEnded = (): unknown => this.recent === event && (this.recent = undefined);
    this.stream.runningAction.beginEvent(this.last!.action, event, taskEnded);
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
    if (this.last!.facts.name !== 'pointerdown' || !(event instanceof MouseEvent) || event.button !== 0)
      return false;
    return event.type === 'click' || (event.type === 'pointerup' && !hasMoved(this.last!, event));
  }

  private factsOf(event: Event): ActionEvent {
    return {
      type: 'action',
      id: this.stream.nextId(),
      time: now(),
      name: nameOf(event),
      ...describeTarget(event),
    };
  }

  private announce(event: Event): void {
    const facts = this.factsOf(event);
    const { clientX: x = 0, clientY: y = 0 } = event as Partial<MouseEvent>;
    this.last = { action: { id: facts.id }, facts, x, y };
    this.scrolling = undefined;
    this.stream.emit(facts);
  }

  private rename(name: string): void {
    this.stream.emit((this.last!.facts = { ...this.last!.facts, time: now(), name }));
  }
}

/** Returns the function that stops watching. */
export function watchUserActions(stream: Stream): () => void {
  const actions = new UserActions(stream);
  const stops = [...PRESSES, ...RELEASES, ...ACTIONS, ...SIDE_EVENTS, ...FOCUS_EVENTS, ...SCROLLS].map(
    (type) => listen(window, type, actions.take, PASSIVE),
  );
  stops.push(
    // The release will go to another window.
    listen(window, 'blur', () => actions.release()),
    () => actions.release(),
    () => stream.runningAction.stop(),
  );
  return () => stops.forEach((stop) => stop());
}
