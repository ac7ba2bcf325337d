import { Component, inject } from '@angular/core';
import { count } from './counts';
import { Feed } from './feed';
import { Badge, Row, Ticker } from './parts';

const tasks = () => Array.from({ length: 20 }, (_, id) => ({ id, title: `Task ${id}` }));

@Component({
  selector: 'app-root',
  imports: [Badge, Row, Ticker],
  templateUrl: './board.html',
})
export class Board {
  private readonly feed = inject(Feed);
  private round = 0;
  private pointer = 0;
  places = Array.from({ length: 30 });
  amounts = Array.from({ length: 20_000 }, (_, index) => (index * 7919) % 10_007);
  tasks = tasks();
  isOpen = false;

  constructor() {
    document.addEventListener('mousemove', (event) => {
      this.pointer = Math.max(this.pointer, event.clientX);
    });
  }

  largest() {
    count('sorted');
    return [...this.amounts].sort((a, b) => b - a)[0];
  }

  fetch() {
    this.tasks = tasks();
    this.amounts = [...this.amounts, 20_000 + this.round];
    this.feed.news.next(++this.round);
  }
}
