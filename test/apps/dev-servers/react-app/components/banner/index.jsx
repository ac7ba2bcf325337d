import { useCount } from '../count.js';

export default function () {
  useCount('Banner');
  return <h1>Shop</h1>;
}
