export { default as useCart } from './use-cart';
