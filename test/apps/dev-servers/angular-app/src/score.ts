import { Component, inject } from '@angular/core';
import { Counted } from './counted';
import { Highlight, Match } from './services';

@Component({
  selector: 'app-crest',
  imports: [Counted],
  template: `<i counted="Crest">crest</i>`,
})
export class Crest {}

@Component({
  selector: 'app-score',
  imports: [Counted, Crest],
  providers: [Highlight],
  templateUrl: './score.html',
  styleUrl: './score.css',
})
export class Score {
  match = inject(Match);
  highlight = inject(Highlight);
}
