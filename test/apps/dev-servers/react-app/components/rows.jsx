import { forwardRef, memo, useContext } from 'react';
import CartContext from './cart-context.js';
import { useCount } from './count.js';
import { Price } from './price.js';

export const Field = forwardRef((props, ref) => <input ref={ref} aria-label={props.label} />);

export const Row = memo(() => {
  useCount('Row');
  const { currency } = useContext(CartContext);
  return <Price className="row">{currency}</Price>;
});

export function Receipt() {
  useCount('Receipt');
  return <p id="receipt">Thanks</p>;
}
