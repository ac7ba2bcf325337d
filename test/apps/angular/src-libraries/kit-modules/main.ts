// `MatDialogModule` provides `MatDialog` again for the page that imports it. No list of the app's names it.
import { Component, inject } from '@angular/core';
import { MatDialog, MatDialogModule } from '@angular/material/dialog';
import { provideRouter, RouterOutlet } from '@angular/router';
import { start } from '../../src/support/start';

@Component({ selector: 'app-editor', imports: [MatDialogModule], template: `<p id="routed">Editor</p>` })
export class Editor {
  dialog = inject(MatDialog);
}

@Component({ selector: 'app-root', imports: [RouterOutlet], template: `<router-outlet />` })
export class App {
  dialog = inject(MatDialog);
}

void start(App, [provideRouter([{ path: '', component: Editor }])]);
