// Components whose elements never change, and whose effects may or may not show something new.
import { Component, createContext, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useSnapshot } from 'valtio';
import { proxy } from 'valtio/vanilla';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

/** For each component, how often it drew something other than it had drawn before. */
const news = (window.news = {});
const lastDrawn = {};
function draw(name, picture) {
  news[name] = name in lastDrawn ? news[name] + Number(lastDrawn[name] !== String(picture)) : 0;
  lastDrawn[name] = String(picture);
}

function useDrawing(name, picture) {
  useEffect(() => draw(name, picture));
}

const Chart = createContext(null);
const state = proxy({ tick: 0 });
const outside = { points: [] };
const still = [1, 2, 3];
const growing = [];
const long = Array.from({ length: 5000 }, () => 0);
const shared = { label: 'chart', points: [] };

function FromProp({ tick }) {
  useEffect(() => draw('FromProp', tick), [tick]);
  return <canvas />;
}
function AfterEveryRender({ tick }) {
  useEffect(() => draw('AfterEveryRender', tick));
  return <canvas />;
}
function InOwnHook({ tick }) {
  useDrawing('InOwnHook', tick);
  return <div />;
}
function InRef({ tick }) {
  return <div ref={(node) => void (node && draw('InRef', tick))} />;
}
function Pushed({ points }) {
  useEffect(() => draw('Pushed', points));
  return <div />;
}
function PushedInOwnHook({ points }) {
  useDrawing('PushedInOwnHook', points);
  return <div />;
}
function PushedInRef({ points }) {
  return <div ref={(node) => void (node && draw('PushedInRef', points))} />;
}
function PassesPushed({ points }) {
  return <Pushed points={points} />;
}
function LongList({ points }) {
  useEffect(() => draw('LongList', points.at(-1)));
  return <div />;
}
function FromRefProp({ points }) {
  useLayoutEffect(() => draw('FromRefProp', points.current));
  return <div />;
}
function FromClosure({ paint }) {
  useEffect(() => paint(), [paint]);
  return <div />;
}
function FromModule() {
  useEffect(() => draw('FromModule', outside.points));
  return <canvas />;
}
function FromDependency() {
  useEffect(() => draw('FromDependency', outside.points), [outside.points.length]);
  return <div />;
}
function ReadsLater() {
  const chart = useContext(Chart);
  useEffect(() => draw('ReadsLater', chart.tick));
  return <div title={chart.label} />;
}
function FromPushedContext() {
  const {
    shared: { points },
  } = useContext(Chart);
  useEffect(() => draw('FromPushedContext', points));
  return <div />;
}
class InClass extends Component {
  componentDidMount() {
    draw('InClass', this.props.points);
  }
  componentDidUpdate() {
    draw('InClass', this.props.points);
  }
  render() {
    return <div />;
  }
}

function SameData({ points }) {
  useEffect(() => draw('SameData', points));
  return <canvas />;
}
function SameDependency({ size }) {
  useEffect(() => draw('SameDependency', size.width), [size]);
  return <div />;
}
function SameInRef({ width }) {
  return <div ref={(node) => void (node && draw('SameInRef', width))} />;
}
function SameInOwnHook({ width }) {
  const renders = useRef(0);
  renders.current++;
  useDrawing('SameInOwnHook', width);
  return <div />;
}
function UsesLibraryHook() {
  const { tick } = useSnapshot(state, { sync: true });
  return <div title={tick > 100 ? 'many' : 'few'} />;
}
const usesLibraryHook = <UsesLibraryHook />;

function App() {
  count('App');
  const [tick, setTick] = useState(0);
  const pointsRef = useRef(0);
  const advance = () => {
    for (const points of [growing, outside.points, shared.points]) points.push(tick);
    long[long.length - 1]++;
    pointsRef.current++;
    state.tick++;
    setTick(tick + 1);
  };
  return (
    <Chart.Provider value={{ tick, label: 'chart', shared }}>
      <button id="tick" onClick={advance}>{`Tick ${tick}`}</button>
      <FromProp tick={tick} />
      <AfterEveryRender tick={tick} />
      <InOwnHook tick={tick} />
      <InRef tick={tick} />
      <PassesPushed points={growing} />
      <PushedInOwnHook points={growing} />
      <PushedInRef points={growing} />
      <LongList points={long} />
      <FromRefProp points={pointsRef} />
      <FromClosure paint={() => draw('FromClosure', tick)} />
      <FromModule />
      <FromDependency />
      <ReadsLater />
      <FromPushedContext />
      <InClass points={growing} />
      <SameData points={still} />
      <SameDependency size={{ width: 1 }} />
      <SameInRef width={1} />
      <SameInOwnHook width={1} />
      {usesLibraryHook}
    </Chart.Provider>
  );
}

mount(<App />);
