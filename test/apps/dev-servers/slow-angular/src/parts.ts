import { Component, inject, type OnInit } from '@angular/core';
import { count } from './counts';
import { Feed } from './feed';

@Component({ selector: 'app-badge', template: `<b>{{ seen }} seen</b>` })
export class Badge {
  seen = 0;

  constructor() {
    inject(Feed).news.subscribe((round) => {
      this.seen = round;
    });
  }
}

@Component({ selector: 'app-ticker', template: `Ticker` })
export class Ticker implements OnInit {
  private readonly feed = inject(Feed);

  ngOnInit() {
    this.feed.news.subscribe(() => count('heard'));
  }
}

@Component({ selector: 'app-row', template: `<ng-content />` })
export class Row {
  constructor() {
    count('rows made');
  }
}
