import { signal } from '@preact/signals';

/** The one line in which the panel tells the user what came of an action. */
export class Notices {
  readonly current = signal<{ text: string; isError: boolean } | undefined>(undefined);

  say(text: string, isError = false): void {
    this.current.value = { text, isError };
  }

  clear(): void {
    this.current.value = undefined;
  }
}
