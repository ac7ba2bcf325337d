import { NgClass } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, effect, inject, signal } from '@angular/core';
import { start } from '../support/start';
import { Counted, log } from '../support/truth';
import { Autosave, Profile, Settings } from './settings';

@Component({
  selector: 'app-volume',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="volume" counted="Volume">{{ settings.volume() }}</p>`,
})
export class Volume {
  settings = inject(Settings);
}

@Component({
  selector: 'app-warning',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p counted="Warning">{{ text() }}</p>`,
})
export class Warning {
  settings = inject(Settings);
  text = computed(() => (this.settings.loud() ? 'Too loud' : 'Fine'));
}

/** Reads a signal that changes, and shows the same all the while. */
@Component({
  selector: 'app-audible',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p counted="Audible">{{ settings.volume() > 0 }}</p>`,
})
export class Audible {
  settings = inject(Settings);
}

@Component({
  selector: 'app-mute-watcher',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
})
export class MuteWatcher {
  constructor() {
    const settings = inject(Settings);
    effect(() => log(`watch muted=${settings.muted()}`));
  }
}

/** Wakes the effects of others while it is being made, and has none itself. */
@Component({ selector: 'app-muter', standalone: true, template: `<p id="muter">Muted</p>` })
export class Muter {
  constructor() {
    inject(Settings).muted.set(true);
  }
}

@Component({
  selector: 'app-sidebar',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p id="width" counted="Sidebar">{{ settings.width }}</p>
    @if (settings) {
      <p>{{ settings.title }}</p>
    }`,
})
export class Sidebar {
  settings = inject(Settings);
}

@Component({
  selector: 'app-host-only',
  standalone: true,
  imports: [Counted],
  host: { '[class.on]': 'settings.layout.sidebar.open' },
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="HostOnly">Only my host changes</p>`,
})
export class HostOnly {
  settings = inject(Settings);
}

@Component({
  selector: 'app-classy',
  standalone: true,
  imports: [Counted, NgClass],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Classy" [ngClass]="settings.classes">Only a directive changes me</p>`,
})
export class Classy {
  settings = inject(Settings);
}

@Component({
  selector: 'app-user',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="user">{{ profile.user?.value()?.name }}</p>`,
})
export class User {
  profile = inject(Profile);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Audible, Classy, HostOnly, Muter, MuteWatcher, Sidebar, User, Volume, Warning],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ` <h1>Signals and plain fields</h1>
    <div (click)="clicks.set(clicks() + 1)">
      <button id="louder" (click)="settings.louder()">Louder</button>
      <button id="mute" (click)="settings.muted.set(true)">Mute</button>
      <button id="touch" (click)="settings.form.dirty.set(true)">Touch</button>
      <button id="widen" (click)="settings.layout.sidebar.width = settings.width + 10">Widen</button>
      <button id="close" (click)="settings.layout.sidebar.open = false">Close</button>
      <button id="tab" (click)="settings.layout.tabs.push('two')">Add a tab</button>
      <button id="mark" (click)="settings.classes.on = true">Mark</button>
      <button id="next-user" (click)="profile.id.set(2)">Next user</button>
      <button id="add-muter" (click)="showsMuter = true">Add a muter</button>
      <span id="clicks">{{ clicks() }}</span> clicks
    </div>
    <div class="card"><app-volume /><app-warning /><app-audible /><app-mute-watcher /><app-user /></div>
    <div class="card"><app-sidebar /><app-host-only /><app-classy /></div>
    @if (showsMuter) {
      <app-muter />
    }`,
})
export class App {
  settings = inject(Settings);
  profile = inject(Profile);
  autosave = inject(Autosave);
  clicks = signal(0);
  showsMuter = false;

  constructor() {
    Object.assign(window, { settings: this.settings });
  }
}

void start(App);
