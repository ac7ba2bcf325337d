// One app, with plain elements or, with `?material`, under Angular Material.
import { NgClass } from '@angular/common';
import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injectable,
  Input,
  input,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCard } from '@angular/material/card';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatFormField, MatLabel } from '@angular/material/form-field';
import { MatInput } from '@angular/material/input';
import { MatProgressBar } from '@angular/material/progress-bar';
import { MatTableModule } from '@angular/material/table';
import { start } from '../../src/support/start';
import { Counted, log, query } from '../../src/support/truth';

const isMaterial = query.has('material');

@Injectable({ providedIn: 'root' })
export class Uploads {
  done = signal(0);
}

@Component({
  selector: 'app-file',
  imports: [Counted, MatButton, MatCheckbox, NgClass],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="File">
    @if (isMaterial) {
      <mat-checkbox [checked]="true">{{ name }}</mat-checkbox>
      <button class="open" matButton [ngClass]="{ wide: true }">Open</button>
    } @else {
      <label><input type="checkbox" [checked]="true" />{{ name }}</label>
      <button class="open" [ngClass]="{ wide: true }">Open</button>
    }
  </p>`,
})
export class File {
  @Input() name = '';
  isMaterial = isMaterial;
}

@Component({
  selector: 'app-search',
  imports: [Counted, MatFormField, MatInput, MatLabel],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Search">
    @if (isMaterial) {
      <mat-form-field><mat-label>Search</mat-label><input matInput [value]="text" /></mat-form-field>
    } @else {
      <label>Search <input [value]="text" /></label>
    }
  </p>`,
})
export class Search {
  isMaterial = isMaterial;
  text = 'a';
}

@Component({
  selector: 'app-quota',
  imports: [Counted, MatTableModule],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<div counted="Quota">
    @if (isMaterial) {
      <table mat-table [dataSource]="rows">
        <ng-container matColumnDef="used">
          <td mat-cell *matCellDef="let row">{{ row.name }} {{ used() }}</td>
        </ng-container>
        <tr mat-row *matRowDef="let row; columns: ['used']"></tr>
      </table>
    } @else {
      <table>
        @for (row of rows; track row) {
          <tr>
            <td>{{ row.name }} {{ used() }}</td>
          </tr>
        }
      </table>
    }
  </div>`,
})
export class Quota {
  isMaterial = isMaterial;
  rows = [{ name: 'disk' }];
  uploads = inject(Uploads);

  used() {
    return Math.floor(this.uploads.done() / 4);
  }
}

@Component({
  selector: 'app-progress',
  imports: [Counted, MatProgressBar],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Progress">
    @if (isMaterial) {
      <mat-progress-bar [value]="uploads.done()" />
    } @else {
      <progress max="100" [value]="uploads.done()"></progress>
    }
  </p>`,
})
export class Progress {
  isMaterial = isMaterial;
  uploads = inject(Uploads);
}

/** Draws after the pass, and has no binding. */
@Component({
  selector: 'app-gauge',
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="Gauge"></canvas>`,
})
export class Gauge {
  host = inject<ElementRef<HTMLElement>>(ElementRef);
  step = input(0);

  constructor() {
    afterRenderEffect(() => {
      this.host.nativeElement.querySelector('canvas')!.getContext('2d')!.fillRect(this.step(), 0, 1, 1);
      log('drew Gauge');
    });
  }
}

@Component({
  selector: 'app-root',
  imports: [File, Gauge, MatCard, Progress, Quota, Search],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="upload" (click)="upload()">{{ uploads.done() }}</button>
    <app-search /><app-quota /><app-progress /><app-gauge [step]="uploads.done() > 5 ? 1 : 0" />
    @for (name of names; track name) {
      @if (isMaterial) {
        <mat-card><app-file [name]="name" /></mat-card>
      } @else {
        <section><app-file [name]="name" /></section>
      }
    }`,
})
export class App {
  isMaterial = isMaterial;
  uploads = inject(Uploads);
  names = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];

  upload() {
    this.uploads.done.update((done) => done + 1);
  }
}

void start(App);
