import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../src/wording.ts';
import { LinkButton, Section } from './parts.tsx';

/** The first page of a list whose rows differ in height, and the button that adds a page. */
export function usePaged<Item>(items: Item[], pageSize: number): [Item[], JSX.Element | null] {
  const [count, setCount] = useState(pageSize);
  const more = items.length > count && (
    <LinkButton onClick={() => setCount(count + pageSize)}>
      Show more ({formatCount(items.length - count)} left)
    </LinkButton>
  );
  return [items.slice(0, count), more || null];
}

interface Props<Item> {
  items: Item[];
  pageSize?: number;
  children(item: Item): ComponentChildren;
}

export function PagedList<Item>({ items, pageSize = 20, children }: Props<Item>): JSX.Element {
  const [shown, more] = usePaged(items, pageSize);
  return (
    <>
      <ul class="items">
        {shown.map((item) => (
          <li>{children(item)}</li>
        ))}
      </ul>
      {more}
    </>
  );
}

/** A list under a heading, or nothing where it is empty. */
export function ListSection<Item>({ title, ...list }: Props<Item> & { title: string }): JSX.Element | null {
  if (list.items.length === 0) return null;
  return (
    <Section title={title}>
      <PagedList {...list} />
    </Section>
  );
}
