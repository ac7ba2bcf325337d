import { mountValuePage } from '../../kit/value-page.jsx';

const text = 'x'.repeat(100 * 2 ** 20);

mountValuePage(
  (tick) => ({
    tick,
    items: Array.from({ length: 350_000 }, (_, index) => ({ index, isLast: index === 349_999 && tick })),
    text: `${tick}${text}`,
  }),
  ({ tick, items, text }) => `${tick} ${items.filter((item) => item.isLast).length} ${text.length}`,
);
