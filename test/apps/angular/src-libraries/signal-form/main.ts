import { Component, computed, signal } from '@angular/core';
import { form, FormField, required } from '@angular/forms/signals';
import { start } from '../../src/support/start';

@Component({
  selector: 'app-root',
  imports: [FormField],
  template: `<input [formField]="profile.name" /> <output>{{ hint() }}</output>`,
})
export class Page {
  model = signal({ name: '' });
  profile = form(this.model, (path) => required(path.name));
  hint = computed(() => (this.profile.name().valid() ? 'fine' : 'missing'));
}

void start(Page);
