import { configureStore, createSelector, createSlice } from '@reduxjs/toolkit';
import { connect, Provider, shallowEqual, useDispatch, useSelector } from 'react-redux';
import { mount } from '#mount';
import { count, log, variant } from '../../kit/record.js';

const cart = createSlice({
  name: 'cart',
  initialState: { items: [], coupon: null },
  reducers: { add: (state, { payload }) => void state.items.push(payload) },
});
const user = createSlice({
  name: 'user',
  initialState: { name: 'Ada', address: { city: 'London' } },
  reducers: { rename: (state, { payload }) => void (state.name = payload) },
  selectors: { selectCity: (state) => state.address.city },
});
const logger = () => (next) => (action) => {
  log('action', action.type);
  return next(action);
};
const store = configureStore({
  reducer: { cart: cart.reducer, user: user.reducer },
  middleware: (defaults) => defaults().concat(logger),
});

function selectName(state) {
  count('selectName');
  return state.user.name;
}
const selectTotal = createSelector([(state) => state.cart.items], (items) => {
  count('total computed');
  return items.reduce((total, item) => total + item.price, 0);
});
const pick = (state, slice, field) => state[slice][field];

function Name() {
  count('Name');
  return (
    <p className="card" id="name">
      {useSelector(selectName)}
    </p>
  );
}

function Total() {
  count('Total');
  return <p className="card" id="total">{`Total: ${useSelector(selectTotal)}`}</p>;
}

function City() {
  count('City');
  const { city } = useSelector((state) => ({ city: state.user.address.city }), {
    equalityFn: variant === 'unstable' ? undefined : shallowEqual,
    devModeChecks: { stabilityCheck: 'never' },
  });
  return <p className="card">{city}</p>;
}

function Town() {
  count('Town');
  return <p className="card">{useSelector(user.selectors.selectCity)}</p>;
}

function Coupon() {
  count('Coupon');
  return <p className="card">{useSelector((state) => pick(state, 'cart', 'coupon')) ?? 'No coupon'}</p>;
}

function ItemCount({ items }) {
  count('ItemCount');
  return <p className="card">{`${items} items`}</p>;
}
const ConnectedItemCount = connect((state) => ({ items: state.cart.items.length }))(ItemCount);

function Buttons() {
  const dispatch = useDispatch();
  return (
    <p>
      <button id="add" onClick={() => dispatch(cart.actions.add({ price: 3 }))}>
        Add
      </button>
      <button id="rename" onClick={() => dispatch(user.actions.rename('Grace'))}>
        Rename
      </button>
    </p>
  );
}

mount(
  <Provider store={store}>
    <h1>Redux</h1>
    <Buttons />
    <Name />
    <Total />
    <City />
    <Town />
    <Coupon />
    <ConnectedItemCount />
  </Provider>,
);
