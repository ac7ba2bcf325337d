import { Component, ErrorHandler, inject, Injectable, Injector, signal } from '@angular/core';
import { log, query } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Account {
  http: unknown = inject(Http);
}

@Injectable({ providedIn: 'root' })
export class Http {
  tokens: unknown = inject(Tokens);
}

@Injectable({ providedIn: 'root' })
export class Tokens {
  injector = inject(Injector);
  account: unknown = query.has('fix') ? () => this.injector.get(Account) : inject(Account);
}

@Component({ selector: 'app-profile', standalone: true, template: 'profile' })
export class Profile {
  account = inject(Account);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Profile],
  template: '<button id="open" (click)="isOpen.set(true)">Open</button> @if (isOpen()) { <app-profile /> }',
})
export class Portal {
  isOpen = signal(false);
}

export const logErrors = { provide: ErrorHandler, useValue: { handleError: () => log('error') } };
