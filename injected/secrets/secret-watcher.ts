import type { PageMessage, TypedText } from '../../src/protocol/messages.ts';
import { listen, now, timeOrigin } from '../natives.ts';
import { codeBoxesAround, type Field, isField, isSecretField, textIn } from './secret-fields.ts';

const LOOK_EVERY_MS = 1000;
const SHORTEST_CARRIED_OVER = 4;

function storedValues(): string[] {
  try {
    const cookies = document.cookie.split('; ').map((cookie) => cookie.slice(cookie.indexOf('=') + 1));
    return [...Object.values<string>(localStorage), ...Object.values<string>(sessionStorage), ...cookies];
  } catch {
    // A sandboxed frame has none.
    return [];
  }
}

function inputsIn(root: Document | ShadowRoot): Field[] {
  return [...root.querySelectorAll('*')].flatMap((element) =>
    element instanceof HTMLInputElement ? element : element.shadowRoot ? inputsIn(element.shadowRoot) : [],
  );
}

/**
 * Tells the session what secret fields have held and what the page has stored, so that it can mask those in all
 * that it saves. They travel apart from the events, and so are never recorded.
 */
export class SecretWatcher {
  /** With what each last held. A field stays secret when its password is revealed. */
  private readonly fields = new WeakMap<Field, string>();
  private readonly stops: (() => void)[];
  private typed: TypedText[] = [];
  private lastTyped = '';
  /** The app may still reformat its text. */
  private edited: Field | undefined;
  private stored: Set<string> | undefined;
  private lookedAt = -Infinity;

  constructor(
    private readonly send: (message: PageMessage) => void,
    private readonly askForFlush: () => void,
  ) {
    const on = (type: string, take: (target: unknown) => void): (() => void) =>
      listen(window, type, (event) => this.safely(() => take(event.composedPath()[0])), {
        capture: true,
        passive: true,
      });
    this.stops = [
      on('input', (target) => isField(target) && this.noteEdit(target)),
      on('change', (target) => isField(target) && this.noteEdit(target)),
      // A button that reveals a password changes the field's type, so the field is noted before the button acts.
      on('pointerdown', (target) => this.notePasswords(target)),
      on('click', (target) => this.notePasswords(target)),
    ];
  }

  /** Call it before each batch. A recording also looks for what no event tells of, such as a field that the app fills. */
  flush(isRecording: boolean): void {
    const isDue = isRecording && now() - this.lookedAt >= LOOK_EVERY_MS;
    this.safely(() => {
      if (this.edited) this.note(this.edited);
      this.edited = undefined;
      if (isRecording) this.notePasswords(document);
    });
    this.tell(isDue);
  }

  /** For the start and the end of a recording. */
  lookEverywhere(): void {
    this.safely(() => inputsIn(document).forEach((field) => textIn(field) && this.note(field)));
    this.tell(true);
  }

  stop(): void {
    for (const stop of this.stops) stop();
  }

  private tell(readsStorage: boolean): void {
    const [{ typed }, before] = [this, this.stored];
    let stored: string[] | undefined;
    if (readsStorage) {
      this.lookedAt = now();
      this.stored = new Set(storedValues());
      const added = [...this.stored].filter((value) => !before?.has(value));
      if (!before || added.length > 0) stored = added;
    }
    if (typed.length === 0 && !stored) return;
    this.typed = [];
    this.send({ type: 'secrets', origin: location.origin, typed, stored });
  }

  private notePasswords(near: unknown): void {
    const root = near instanceof Node ? near.getRootNode() : document;
    for (const each of root instanceof ShadowRoot ? [document, root] : [document])
      for (const input of each.querySelectorAll<HTMLInputElement>('input[type=password]')) this.note(input);
  }

  private noteEdit(field: Field): void {
    const boxes = codeBoxesAround(field);
    if (boxes) {
      if (!this.fields.has(field)) this.fields.set(field, '');
      this.add(boxes.map(textIn).join(''));
    }
    if (this.note(field)) this.edited = field;
  }

  /** Says whether the field is secret. */
  private note(field: Field): boolean {
    const [text, before] = [textIn(field), this.fields.get(field)];
    // To reveal a password, an app may put another element in its place.
    const isCarriedOver = this.lastTyped.length >= SHORTEST_CARRIED_OVER && text.startsWith(this.lastTyped);
    if (before === undefined && !isCarriedOver && !isSecretField(field)) return false;
    this.fields.set(field, text);
    if (text !== '' && text !== before) this.add((this.lastTyped = text));
    return true;
  }

  private add(text: string): void {
    this.typed.push({ text, time: timeOrigin + now() });
    this.askForFlush();
  }

  private safely(work: () => unknown): void {
    try {
      work();
    } catch {
      // A form can shadow its own DOM methods, and the error must not reach the app.
    }
  }
}
