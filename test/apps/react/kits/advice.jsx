// One fault for each `?case=`. With `&variant=fixed` it has the advice applied, and nothing else.
import { ThemeProvider, useTheme } from '@emotion/react';
import EventEmitter from 'eventemitter3';
import {
  createContext,
  memo,
  useCallback,
  useContext,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
import { Provider, shallowEqual, useSelector } from 'react-redux';
import { legacy_createStore as createStore } from 'redux';
import { kit } from '#kit';
import { mount } from '#mount';
import { query, variant } from '../kit/record.js';

const isFixed = variant === 'fixed';
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const memoIfFixed = (component) => (isFixed ? memo(component) : component);
const line = (text, onClick = () => {}) =>
  kit.card(
    <>
      {kit.text(text)}
      {kit.field('none', () => {})}
      {kit.button({ onClick, children: 'Open' })}
    </>,
  );

function useTick(onTick) {
  const [tick, setTick] = useState(0);
  const advance = () => (onTick?.(tick + 1), setTick(tick + 1));
  return [tick, <button id="tick" key="tick" onClick={advance}>{`Tick ${tick}`}</button>];
}

const Cart = createContext(null);
const Labels = createContext(null);

function CartRow() {
  return line(isFixed ? useContext(Labels) : useContext(Cart).label);
}
const MemoCartRow = memoIfFixed(CartRow);
function CartCount() {
  return kit.text(useContext(Cart).tick);
}
function BroadContext() {
  const [tick, button] = useTick();
  return (
    <Labels.Provider value="tea">
      <Cart.Provider value={{ tick, label: 'tea' }}>
        {button}
        <CartCount />
        {times(8, (index) => (
          <MemoCartRow key={index} />
        ))}
      </Cart.Provider>
    </Labels.Provider>
  );
}

const choices = createStore((_ = 0, { chosen = 0 }) => chosen);
const Choice = createContext(0);
function Option({ index }) {
  const isChosen = isFixed
    ? useSyncExternalStore(choices.subscribe, () => choices.getState() === index)
    : useContext(Choice) === index;
  return line(isChosen ? 'chosen' : 'free');
}
const options = times(20, (index) => <Option key={index} index={index} />);
function NeedsSelector() {
  const [tick, button] = useTick((chosen) => choices.dispatch({ type: 'choose', chosen }));
  return (
    <Choice.Provider value={tick}>
      {button}
      {options}
    </Choice.Provider>
  );
}

const Actions = createContext(null);
function Buy() {
  const { buy } = useContext(Actions);
  // As many kits have one in every component.
  useEffect(() => {});
  return line('buy', () => buy());
}
const buyButtons = times(8, (index) => <Buy key={index} />);
function UnstableValue() {
  const [, button] = useTick();
  const value = isFixed ? useMemo(() => ({ buy() {} }), []) : { buy() {} };
  return (
    <Actions.Provider value={value}>
      {button}
      {buyButtons}
    </Actions.Provider>
  );
}

function ChangingDependency() {
  const [score, setScore] = useState(0);
  const [, button] = useTick(() => buy());
  const withScore = useCallback(() => setScore(score + 1), [score]);
  const withUpdater = useCallback(() => setScore((old) => old + 1), []);
  const buy = isFixed ? withUpdater : withScore;
  const value = useMemo(() => ({ buy }), [buy]);
  return (
    <Actions.Provider value={value}>
      {button}
      {score}
      {buyButtons}
    </Actions.Provider>
  );
}

function Swatch() {
  return <i>{useTheme().gap}</i>;
}
const THEME = { gap: 2, palette: { mode: 'light' } };
const themed = times(8, (index) => (
  <div key={index}>
    <Swatch />
  </div>
));
function LibraryProvider() {
  const [, button] = useTick();
  return (
    <>
      {button}
      <ThemeProvider theme={isFixed ? THEME : { ...THEME }}>{themed}</ThemeProvider>
    </>
  );
}

function Task({ onOpen }) {
  return line('task', onOpen);
}
const MemoTask = memoIfFixed(Task);
const openNothing = () => {};
function InlineHandler() {
  const [, button] = useTick();
  return (
    <>
      {button}
      {times(25, (index) => (
        <MemoTask key={index} onOpen={isFixed ? openNothing : () => {}} />
      ))}
    </>
  );
}

function LargeForm() {
  const [, button] = useTick();
  const fields = () => times(10, (index) => <div key={index}>{kit.field('none', () => {})}</div>);
  return (
    <>
      {button}
      {isFixed ? useMemo(fields, []) : fields()}
    </>
  );
}

const shop = createStore((state = { name: 'Ada', visits: 0 }, { visits = 0 }) => ({ ...state, visits }));
function Greeting() {
  const { name } = useSelector((state) => ({ name: state.name }), {
    equalityFn: isFixed ? shallowEqual : undefined,
    devModeChecks: { stabilityCheck: 'never' },
  });
  return line(name);
}
const greetings = (
  <Provider store={shop}>
    {times(8, (index) => (
      <Greeting key={index} />
    ))}
  </Provider>
);
function UnstableSelector() {
  const [, button] = useTick((visits) => shop.dispatch({ type: 'visit', visits }));
  return (
    <>
      {button}
      {greetings}
    </>
  );
}

const bus = (window.bus = new EventEmitter());
const Bus = createContext(null);
function Inbox({ tick }) {
  const emitter = useContext(Bus);
  const listen = () => {
    const listener = () => {};
    emitter.on('mail', listener);
    return isFixed ? () => emitter.off('mail', listener) : undefined;
  };
  useEffect(listen, [tick]);
  return line(`inbox ${tick}`);
}
function ListenerGrowth() {
  const [tick, button] = useTick();
  return (
    <Bus.Provider value={bus}>
      {button}
      <Inbox tick={tick} />
    </Bus.Provider>
  );
}
function Leak() {
  const [tick, button] = useTick();
  return (
    <Bus.Provider value={bus}>
      {button}
      {tick === 0 && <Inbox tick={0} />}
    </Bus.Provider>
  );
}

const Mode = createContext('light');
function ModeName() {
  return line(useContext(Mode));
}
const inDarkMode = (
  <Mode.Provider value="dark">
    <ModeName />
  </Mode.Provider>
);
function Shadowed() {
  const [tick, button] = useTick();
  return (
    <>
      {button}
      {isFixed ? inDarkMode : <Mode.Provider value={tick}>{inDarkMode}</Mode.Provider>}
    </>
  );
}

function Save() {
  const actions = useContext(Actions);
  return line('save', () => actions.buy());
}
const save = <Save />;
const ACTIONS = { buy() {} };
function Missing() {
  const [, button] = useTick();
  return (
    <>
      {button}
      {isFixed ? <Actions.Provider value={ACTIONS}>{save}</Actions.Provider> : save}
    </>
  );
}

const cases = {
  BroadContext,
  NeedsSelector,
  UnstableValue,
  ChangingDependency,
  LibraryProvider,
  InlineHandler,
  LargeForm,
  UnstableSelector,
  ListenerGrowth,
  Leak,
  Shadowed,
  Missing,
};
const Case = cases[query.get('case')];
mount(<Case />);
