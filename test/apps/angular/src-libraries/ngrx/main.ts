import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { start } from '../../src/support/start';
import { BookStore, Search, Shelf } from './signal-store';
import { add, Badge, Count, Name, rename, storeProviders } from './store';

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Badge, Count, Name, Search, Shelf],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ` <div class="card">
      <h1>Store</h1>
      <button id="add" (click)="store.dispatch(add())">Add</button>
      <button id="rename" (click)="store.dispatch(rename())">Rename</button>
      <app-count /><app-name /><app-badge />
    </div>
    <div class="card">
      <h1>SignalStore</h1>
      <button id="add-book" (click)="books.addBook()">Add a book</button>
      <button id="search" (click)="books.search('Em')">Search</button>
      <app-shelf /><app-search />
    </div>`,
})
export class App {
  store = inject(Store);
  books = inject(BookStore);
  add = add;
  rename = rename;
}

void start(App, [storeProviders]);
