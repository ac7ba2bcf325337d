import { ChangeDetectionStrategy, Component, inject, Injectable, signal } from '@angular/core';
import { Counted, log } from '../support/truth';

const loud = (name: string) => ({
  get counts() {
    return (log(`getter of ${name}`), 1);
  },
  get throws() {
    log(`throwing getter of ${name}`);
    throw new Error('Never read this');
  },
});

@Injectable({ providedIn: 'root' })
export class AwkwardState {
  #hidden = 0;
  clicks = 0;
  nested = { plain: 0, loud: loud('a field') };
  inSignal = signal({ round: 0, loud: loud('a signal') });
  frozen = Object.freeze({ deep: Object.freeze({ value: 1 }) });
  frozenLater = { value: 1 };
  revoked: object;
  circular: any = {
    window,
    body: document.body,
    big: 10n,
    map: new Map([[1, 2]]),
    bare: Object.create(null),
  };
  huge = Array.from({ length: 350_000 }, (_, index) => index);

  constructor() {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    this.revoked = proxy;
    this.circular.self = this.circular;
    Object.defineProperty(this, 'own', { enumerable: true, get: () => log('own getter') });
  }

  get mutates() {
    log('getter of the class');
    return this.#hidden++;
  }

  change() {
    this.clicks++;
    this.nested.plain++;
    this.inSignal.set({ round: this.clicks, loud: loud('a signal') });
  }

  /** Runs in a template, where reads are tracked. */
  inspectSelf() {
    const { value, writable } = Object.getOwnPropertyDescriptor(this.nested, 'plain');
    const frozen = Object.getOwnPropertyDescriptor(Object.freeze(new Proxy(this.frozenLater, {})), 'value');
    log(`descriptors ${value} ${writable} ${JSON.stringify(frozen)} ${Object.keys(this).join()}`);
    return this.#hidden;
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ` <button id="change" counted="app" (click)="state.change()">{{ state.clicks }}</button>
    {{ state.inSignal().round }} {{ state.nested.plain }} {{ state.frozen.deep.value }}
    {{ state.frozenLater.value }} {{ state.inspectSelf() }}`,
})
export class AwkwardStateApp {
  state = inject(AwkwardState);
}
