// Each library's page has the same state, buttons and readers. Without `?fixed`, every row reads the selected id,
// and the badge's selector makes a new object at each visit.
import { query } from '../../src/support/truth';

export const isFixed = query.has('fixed');

export const initial = { list: { selected: 0 }, user: { name: 'Ada', visits: 0 } };
export type State = typeof initial;

export const IDS = Array.from({ length: 12 }, (_, id) => id);

export const ROW = `<i counted="Row" [class.mine]="isMine()">{{ id() }}</i>`;
export const PAGE = `
  <button id="next" (click)="next()">Next</button>
  <button id="visit" (click)="visit()">Visit</button>
  <button id="rename" (click)="rename()">Rename</button>
  @for (id of ids; track id) { <app-row [id]="id" /> }
  <app-badge /><app-visits />`;
