import { ChangeDetectionStrategy, Component, computed, inject, Injectable, signal } from '@angular/core';
import { log, query } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Playlist {
  songs = signal<string[]>([]);
  length = computed(() => this.songs().length);

  add() {
    log('added');
    const fix = query.get('fix');
    if (fix === 'copy') return this.songs.update((songs) => [...songs, 'song']);
    if (fix === 'tell') return this.songs.update((songs) => (songs.push('song'), [...songs]));
    this.songs.update((songs) => (songs.push('song'), songs)); // pushes
  }
}

@Component({
  selector: 'app-length',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<p id="length">{{ playlist.length() }} songs</p>',
})
export class Length {
  playlist = inject(Playlist);
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Length],
  template:
    '<button id="step" (click)="playlist.add(); steps.set(steps() + 1)">{{ steps() }}</button><app-length />',
})
export class Player {
  playlist = inject(Playlist);
  steps = signal(0);
}
