import Shop from '../../components/shop.jsx';

export default function Page() {
  return <Shop />;
}
