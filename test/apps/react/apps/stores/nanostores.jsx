import { useStore } from '@nanostores/react';
import { atom, onMount } from 'nanostores';
import { mount } from '#mount';
import { count, log } from '../../kit/record.js';

const cart = atom({ total: 0, coupon: null });
onMount(cart, () => log('mounted'));

function Total() {
  count('Total');
  const { total } = useStore(cart);
  return (
    <button
      id="add"
      onClick={() => cart.set({ ...cart.get(), total: total + 3 })}
    >{`Total: ${total}`}</button>
  );
}

mount(<Total />);
