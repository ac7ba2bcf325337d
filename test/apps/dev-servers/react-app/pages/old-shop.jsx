import Shop from '../components/shop.jsx';

export default function OldShop() {
  return <Shop />;
}
