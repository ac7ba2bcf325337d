import { createRoot } from 'react-dom/client';
import Shop from './components/shop.jsx';

createRoot(document.getElementById('root')).render(<Shop />);
