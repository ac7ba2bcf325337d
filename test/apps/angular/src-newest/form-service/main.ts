import { Component, debounced, inject, Injectable, signal } from '@angular/core';
import { form, FormField, required } from '@angular/forms/signals';
import { start } from '../../src/support/start';

@Injectable({ providedIn: 'root' })
export class Account {
  model = signal({ name: '', address: { city: 'Oslo' } });
  profile = form(this.model, (path) => required(path.name));
  login = form(signal({ email: '' }));
  query = signal('');
  settled = debounced(this.query, 20);
}

@Component({ selector: 'app-name', template: `{{ account.profile.name().value() }}` })
export class Name {
  account = inject(Account);
}

@Component({ selector: 'app-city', template: `{{ account.profile.address.city().value() }}` })
export class City {
  account = inject(Account);
}

@Component({ selector: 'app-email', template: `{{ account.login.email().value() }}` })
export class Email {
  account = inject(Account);
}

@Component({ selector: 'app-touched', template: `{{ account.profile.name().touched() }}` })
export class Touched {
  account = inject(Account);
}

@Component({ selector: 'app-valid', template: `{{ account.profile().valid() }}` })
export class Valid {
  account = inject(Account);
}

@Component({ selector: 'app-results', template: `{{ account.settled.value() }}` })
export class Results {
  account = inject(Account);
}

@Component({
  selector: 'app-root',
  imports: [FormField, Name, City, Email, Touched, Valid, Results],
  template: `
    <input id="name" [formField]="account.profile.name" />
    <input id="email" [formField]="account.login.email" />
    <button (click)="account.query.set('tea')">Search</button>
    <app-name /><app-city /><app-email /><app-touched /><app-valid /><app-results />
  `,
})
export class Page {
  account = inject(Account);
}

void start(Page);
