import { computed, effect, inject, Injectable, signal } from '@angular/core';
import { angular } from '../support/start';
import { log } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Settings {
  #secret = signal(0);
  private _volume = signal(1);
  volume = this._volume.asReadonly();
  muted = signal(false);
  loud = computed(() => (log('compute loud'), this._volume() > 2));
  /** Nothing in the app reads this one. */
  unread = computed(() => (log('compute unread'), this._volume() * 2));
  secretPlusOne = computed(() => this.#secret() + 1);
  form = { dirty: signal(false) };

  title = 'Player';
  layout = { sidebar: { width: 200, open: true }, tabs: ['one'] };
  classes = { on: false };

  get width() {
    return this.layout.sidebar.width;
  }

  louder() {
    this._volume.update((volume) => volume + 1);
  }
}

@Injectable({ providedIn: 'root' })
export class Autosave {
  constructor() {
    const settings = inject(Settings);
    effect(() => log(`save muted=${settings.muted()}`));
  }
}

@Injectable({ providedIn: 'root' })
export class Profile {
  id = signal(1);
  /** Absent in versions that have no resources. */
  user = angular['resource']?.({
    params: () => this.id(),
    // Version 19's name for `params`.
    request: () => this.id(),
    loader: ({ params, request }) => Promise.resolve({ name: `User ${params ?? request}` }),
  });
}
