import { ChangeDetectionStrategy, Component, inject, InjectionToken } from '@angular/core';
import {
  ContextService,
  provideContextService,
  provideStreamService,
  StreamService,
} from '@webkrafters/ng-eagleeye';
import { start } from '../../src/support/start';
import { Counted, log, query } from '../../src/support/truth';

const SHARED = new InjectionToken<ContextService<any>>('EagleEye_Context_Service_Shared');
const stateOf = (owner: string) => ({ owner, a: { b: { c: 0, x: { y: { z: [2022] } } } } });
const storage = {
  clone: (data: any) => structuredClone(data),
  getItem: () => saved,
  setItem: (_: unknown, data: any) => void (saved = data),
  removeItem: () => {},
};
let saved: any;

const prehooks = {
  setState: (changes: any) => {
    const allowed = changes.a?.b?.c !== 13;
    log(allowed ? 'change allowed' : 'change refused');
    return allowed;
  },
};

@Component({
  selector: 'app-year',
  standalone: true,
  imports: [Counted],
  providers: [provideStreamService({ clientId: 'year', selectorMap: { year: 'a.b.x.y.z[0]' } })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="year" counted="Year">{{ stream.data.year() }}</p>
    <button id="next-year" (click)="next()">Next year</button>`,
})
export class Year {
  stream: any = inject(StreamService);

  next() {
    this.stream.setState({ a: { b: { x: { y: { z: { 0: this.stream.data.year() + 1 } } } } } });
  }
}

@Component({
  selector: 'app-scoped',
  standalone: true,
  imports: [Year],
  providers: [provideContextService({ attrs: { value: stateOf('scoped'), prehooks, storage } } as any)],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ` <div class="card">
    <app-year />
    <button id="set" (click)="own.store.setState({ a: { b: { c: 1 } } })">Set</button>
    <button id="veto" (click)="own.store.setState({ a: { b: { c: 13 } } })">Set to 13</button>
    <button id="replace" (click)="own.store.setState({ a: { b: { c: { '@@REPLACE': 7 } } } })">
      Replace
    </button>
    <button id="reset" (click)="own.store.resetState(['a.b.c'])">Reset</button>
    <button id="share" (click)="shared.store.setState({ owner: 'everyone' })">Change the shared one</button>
  </div>`,
})
export class Scoped {
  own: any = inject(ContextService);
  shared: any = inject(SHARED);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Scoped],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<h1>Eagle Eye</h1>
    <app-scoped />`,
})
export class App {}

void start(App, [
  query.has('fixed') ? [] : provideContextService({ attrs: { value: stateOf('root') } } as any),
  provideContextService({ ref: SHARED, attrs: { value: stateOf('shared') } } as any),
]);
