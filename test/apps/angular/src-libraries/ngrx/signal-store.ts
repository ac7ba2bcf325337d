import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { patchState, signalStore, withComputed, withMethods, withState } from '@ngrx/signals';
import { Counted, log } from '../../src/support/truth';

export const BookStore = signalStore(
  { providedIn: 'root' },
  withState({ books: ['Emma'], filter: { text: '', order: 'up' } }),
  withComputed(({ books }) => ({ size: computed(() => (log('compute size'), books().length)) })),
  withMethods((store) => ({
    addBook: () => patchState(store, ({ books }) => ({ books: [...books, 'Persuasion'] })),
    search: (text: string) => patchState(store, ({ filter }) => ({ filter: { ...filter, text } })),
  })),
);

@Component({
  selector: 'app-shelf',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="size" counted="Shelf">{{ store.size() }}</p>`,
})
export class Shelf {
  store = inject(BookStore);
}

@Component({
  selector: 'app-search',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="text" counted="Search">{{ store.filter.text() }}</p>`,
})
export class Search {
  store = inject(BookStore);
}
