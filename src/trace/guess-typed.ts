// A trace of version 1 does not say which values came from a password field. What it says of the user's actions
// often shows that.
import type { ChangeEvent, LensEvent } from '../protocol/events.ts';
import type { KnownSecrets } from './known-secrets.ts';
import { secrecyOf } from './secrets.ts';

const PROMPT_MS = 300;

const textOf = (preview = '""'): string | undefined =>
  /^".*"$/.test(preview) ? preview.slice(1, -1).replace(/\\(["\\])/g, '$1') : undefined;

/** Takes for secret each text that grew as the user typed into a field whose id or label sounds secret. */
export class TypingGuesser {
  private typedAt = -Infinity;

  constructor(private readonly secrets: KnownSecrets) {}

  take(event: LensEvent, timeOrigin: number): void {
    if (event.type === 'change' && Math.abs(event.time - this.typedAt) < PROMPT_MS)
      this.note(event, timeOrigin);
    if (event.type !== 'action') return;
    const isTyping =
      /^(?:input|keydown(?: (?:Control|Meta)\+v)?)$/.test(event.name) && event.target.startsWith('input');
    const isSecret = secrecyOf(`${event.target} ${event.label ?? ''}`) === 'all';
    this.typedAt = isTyping && isSecret ? event.time : -Infinity;
  }

  private note({ paths, time }: ChangeEvent, timeOrigin: number): void {
    for (const path of paths) {
      const [before, after] = [textOf(path.before), textOf(path.after)];
      if (before !== undefined && after?.startsWith(before) && after !== '')
        this.secrets.addTyped({ text: after, time: timeOrigin + time });
    }
  }
}
