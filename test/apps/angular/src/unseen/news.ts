import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { Subject } from 'rxjs';

/** These stay as they are until `#reveal` and then `#change` are clicked. */
export const isRevealed = signal(false);
export const news = new Subject<string>();
export const session = { user: 'old' };

export const LABELS = { footer: 'Footer' };
export const shout = (text: string) => text.toUpperCase();

/** It relies on being checked. */
@Component({
  selector: 'app-page',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ state }}`,
})
export class Page {
  state = 'old';

  constructor() {
    news.subscribe((state) => (this.state = state));
  }
}
