import { CurrencyPipe, DatePipe, NgClass } from '@angular/common';
import { Component, computed, inject, Injectable, signal } from '@angular/core';
import { FormBuilder, ReactiveFormsModule } from '@angular/forms';
import { MatButtonModule } from '@angular/material/button';
import { MatCardModule } from '@angular/material/card';
import { MatCheckboxModule } from '@angular/material/checkbox';
import { MatChipsModule } from '@angular/material/chips';
import { MatInputModule } from '@angular/material/input';
import { MatPaginatorModule } from '@angular/material/paginator';
import { MatSelectModule } from '@angular/material/select';
import { MatSortModule } from '@angular/material/sort';
import { MatTableModule } from '@angular/material/table';
import { MatTooltipModule } from '@angular/material/tooltip';

const PAGE_SIZE = 25;

@Injectable({ providedIn: 'root' })
export class OrderService {
  page = signal(0);
  chosen = signal<number | null>(null);
  settings = { currency: 'EUR' };
  orders = computed(() =>
    Array.from({ length: PAGE_SIZE }, (_, index) => {
      const id = this.page() * PAGE_SIZE + index;
      return { id, total: 20 + index, placed: new Date(2024, 0, index + 1), paid: id % 2 === 0 };
    }),
  );
}

@Component({
  selector: 'app-orders',
  imports: [
    CurrencyPipe,
    DatePipe,
    MatButtonModule,
    MatCheckboxModule,
    MatChipsModule,
    MatPaginatorModule,
    MatSortModule,
    MatTableModule,
    MatTooltipModule,
    NgClass,
  ],
  template: `<table mat-table matSort [dataSource]="service.orders()">
      <ng-container matColumnDef="id">
        <th mat-header-cell mat-sort-header *matHeaderCellDef>Order</th>
        <td mat-cell *matCellDef="let order">
          <mat-checkbox [checked]="service.chosen() === order.id" (change)="service.chosen.set(order.id)">{{
            order.id
          }}</mat-checkbox>
        </td>
      </ng-container>
      <ng-container matColumnDef="placed">
        <th mat-header-cell mat-sort-header *matHeaderCellDef>Placed</th>
        <td mat-cell *matCellDef="let order">{{ order.placed | date }}</td>
      </ng-container>
      <ng-container matColumnDef="total">
        <th mat-header-cell *matHeaderCellDef>Total</th>
        <td mat-cell *matCellDef="let order" [ngClass]="{ paid: order.paid }">
          {{ order.total | currency: service.settings.currency }}
          <mat-chip>{{ order.paid ? 'Paid' : 'Open' }}</mat-chip>
        </td>
      </ng-container>
      <ng-container matColumnDef="actions">
        <th mat-header-cell *matHeaderCellDef>Actions</th>
        <td mat-cell *matCellDef="let order"><button mat-button matTooltip="Edit the order">Edit</button></td>
      </ng-container>
      <tr mat-header-row *matHeaderRowDef="columns"></tr>
      <tr mat-row *matRowDef="let row; columns: columns"></tr>
    </table>
    <mat-paginator [length]="1000" [pageSize]="25" (page)="service.page.set($event.pageIndex)" />`,
})
export class Orders {
  service = inject(OrderService);
  columns = ['id', 'placed', 'total', 'actions'];
}

const FIELDS = ['name', 'email', 'phone', 'street', 'city', 'postcode', 'company', 'note'];

@Component({
  selector: 'app-profile',
  imports: [MatButtonModule, MatCardModule, MatInputModule, MatSelectModule, ReactiveFormsModule],
  template: `<mat-card>
    <form [formGroup]="form">
      @for (field of fields; track field) {
        <mat-form-field>
          <mat-label>{{ field }}</mat-label>
          <input matInput [formControlName]="field" />
        </mat-form-field>
      }
      <mat-form-field>
        <mat-select [value]="service.settings.currency">
          <mat-option value="EUR">Euro</mat-option>
          <mat-option value="GBP">Pound</mat-option>
        </mat-select>
      </mat-form-field>
    </form>
    <button mat-flat-button [disabled]="form.pristine">Save</button>
  </mat-card>`,
})
export class Profile {
  service = inject(OrderService);
  fields = FIELDS;
  form = inject(FormBuilder).group(Object.fromEntries(FIELDS.map((field) => [field, ''])));
}
