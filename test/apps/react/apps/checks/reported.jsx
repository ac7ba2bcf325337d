// Faults that people have reported in public, each rebuilt from its description. `?variant=` picks one.
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { createContext, Suspense, useContext, useEffect, useMemo, useState } from 'react';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { mount } from '#mount';
import { count, variant } from '../../kit/record.js';

const ask = () => fetch(location.pathname).then((response) => response.text());

// logto-io/logto#158: a hook makes its request function anew whenever the request's status changes.
function useRequest(api) {
  const [result, setResult] = useState({ status: 'idle' });
  const run = async () => {
    await api();
    setResult({ status: 'done' });
  };
  return { status: result.status, run };
}
function Consent() {
  const { status, run } = useRequest(ask);
  useEffect(() => {
    void (count('runs'), run());
  }, [run]);
  return status;
}

// isaacphysics/isaac-react-app#1709: a hook falls back on a new object, and the effect's answer goes into the store.
const boards = createSlice({
  name: 'boards',
  initialState: { questions: [] },
  reducers: { got: (state, { payload }) => void (state.questions = payload) },
});
const store = configureStore({ reducer: boards.reducer });
const useViewing = () => useSelector((state) => state.viewing) ?? { stage: 'all' };
function Builder() {
  const [viewing, dispatch] = [useViewing(), useDispatch()];
  const questions = useSelector((state) => state.questions);
  useEffect(() => {
    count('runs');
    void ask().then(() => dispatch(boards.actions.got([Math.random()])));
  }, [viewing, dispatch]);
  return questions.join();
}

// final-form/react-final-form#730: a field is given a component that is written in a render prop.
function Form({ render }) {
  const [values, setValues] = useState({});
  return render({ values, change: (name, value) => setValues({ ...values, [name]: value }) });
}
function Field({ component: Input, ...props }) {
  return <Input {...props} />;
}
function Signup() {
  return (
    <Form
      render={({ values, change }) =>
        [0, 1, 2, 3].map((row) => (
          <Field
            key={row}
            component={(props) => <input {...props} />}
            id={`note${row}`}
            value={values[row] ?? ''}
            onChange={({ target }) => change(row, target.value)}
          />
        ))
      }
    />
  );
}

// TroyAlford/react-jsx-parser#179: plain elements get random keys.
function Parsed() {
  const [values, setValues] = useState({});
  return [0, 1, 2, 3].map((row) => (
    <input
      key={Math.random()}
      id={`note${row}`}
      value={values[row] ?? ''}
      onChange={({ target }) => setValues({ ...values, [row]: target.value })}
    />
  ));
}

// streamich/react-use#808: a hook's memo leaves out the set that its `has` reads. Here a context hands it on.
const Picked = createContext(null);
function useSet() {
  const [set, setSet] = useState(new Set());
  return useMemo(
    () => ({ add: (item) => setSet((old) => new Set(old).add(item)), has: (item) => set.has(item) }),
    [setSet],
  );
}
function PickedProvider({ children }) {
  const picked = useSet();
  return <Picked.Provider value={picked}>{children}</Picked.Provider>;
}
function Picker() {
  const { add, has } = useContext(Picked);
  const [tick, setTick] = useState(0);
  return (
    <button
      id="tick"
      title={String(has(0))}
      onClick={() => (add(tick), setTick(tick + 1))}
    >{`Tick ${tick}`}</button>
  );
}

// trojanowski/react-apollo-hooks#69: a list's own filter makes it wait, and the map beside it goes too.
const lists = new Map([[0, 0]]);
function List() {
  const [filter, setFilter] = useState(0);
  if (!lists.has(filter))
    lists.set(
      filter,
      ask().then(() => lists.set(filter, filter * 3)),
    );
  if (lists.get(filter) instanceof Promise) throw lists.get(filter);
  return (
    <p id="total">
      <button id="tick" onClick={() => setFilter(filter + 1)} children="Filter" />
      {`Total ${lists.get(filter)}`}
    </p>
  );
}

const APPS = {
  'request-hook': <Consent />,
  'default-object': <Provider store={store} children={<Builder />} />,
  'field-component': <Signup />,
  'keyed-elements': <Parsed />,
  'set-hook': <PickedProvider children={<Picker />} />,
  'list-and-map': (
    <Suspense fallback="…">
      <List />
      <p>The map</p>
    </Suspense>
  ),
};

mount(APPS[variant]);
