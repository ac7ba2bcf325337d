// Boards whose cards get a new handler in each render. `?case=` picks one. For the first two, `?variant=hook` puts
// the handler in useCallback and no more, and `?variant=advised` does what the advice says.
import { Component, createContext, memo, useCallback, useContext, useRef, useState } from 'react';
import { mount } from '#mount';
import { count, query, variant } from '../../kit/record.js';

const IDS = Array.from({ length: 30 }, (_, id) => id);

function Card({ id, onGrab }) {
  count('Card');
  return <button id={`card-${id}`} onClick={() => onGrab(id)}>{`Card ${id}`}</button>;
}
const Item = variant ? memo(Card) : Card;

/** A card notes that it was grabbed, and the table reads that as the same click bubbles up. */
function Table({ grabbed, onTick, tick, children }) {
  const [held, setHeld] = useState(null);
  return (
    <>
      <button id="tick" onClick={onTick}>{`Tick ${tick}`}</button>
      <div onClick={() => setHeld(grabbed() ?? 'nothing')}>{children}</div>
      <output>{held}</output>
    </>
  );
}

function useTick() {
  const [tick, setTick] = useState(0);
  return { tick, onTick: () => setTick(tick + 1) };
}

function InLoopAndWrites() {
  let grabbed = null;
  return (
    <Table {...useTick()} grabbed={() => grabbed}>
      {IDS.map((id) => (
        <Item key={id} id={id} onGrab={() => void (grabbed = id)} />
      ))}
    </Table>
  );
}

function Writes() {
  let grabbed = null;
  const note = (id) => void (grabbed = id);
  const grab = (id) => note(id);
  return (
    <Table {...useTick()} grabbed={() => grabbed}>
      {IDS.map((id) => (
        <Item key={id} id={id} onGrab={grab} />
      ))}
    </Table>
  );
}

function WithHook() {
  let grabbed = null;
  const grab = useCallback((id) => void (grabbed = id), []);
  return (
    <Table {...useTick()} grabbed={() => grabbed}>
      {IDS.map((id) => (
        <Item key={id} id={id} onGrab={grab} />
      ))}
    </Table>
  );
}

function AsAdvised() {
  const grabbed = useRef(null);
  grabbed.current = null;
  const grab = useCallback((id) => void (grabbed.current = id), []);
  return (
    <Table {...useTick()} grabbed={() => grabbed.current}>
      {IDS.map((id) => (
        <Item key={id} id={id} onGrab={grab} />
      ))}
    </Table>
  );
}

function useGrabbing() {
  const drag = { id: null };
  return [() => drag.id, (id) => void (drag.id = id)];
}
function WritesInHook() {
  const [grabbed, grab] = useGrabbing();
  return (
    <Table {...useTick()} grabbed={grabbed}>
      {IDS.map((id) => (
        <Card key={id} id={id} onGrab={grab} />
      ))}
    </Table>
  );
}

const grabberOf = (id) => () => count(`grabbed ${id}`);
function Curried() {
  const cards = [];
  for (const id of IDS) cards.push(<Card key={id} id={id} onGrab={grabberOf(id)} />);
  return <Table {...useTick()}>{cards}</Table>;
}

const renderCard = (id) => <Card key={id} id={id} onGrab={() => count(`grabbed ${id}`)} />;
function InHelper() {
  return <Table {...useTick()}>{IDS.map(renderCard)}</Table>;
}

class InClass extends Component {
  state = { tick: 0 };
  render() {
    const { tick } = this.state;
    const grab = (id) => count(`grabbed ${id}`);
    return (
      <Table tick={tick} onTick={() => this.setState({ tick: tick + 1 })}>
        {IDS.map((id) => (
          <Card key={id} id={id} onGrab={grab} />
        ))}
      </Table>
    );
  }
}

/** Its variables are written only while it renders, or belong to the handler. */
function Plain() {
  let total = 0;
  const add = (id) => (total += id);
  IDS.forEach((id) => add(id));
  const grab = (id) => {
    let tries = 0;
    setTimeout(() => count(`grabbed ${id} of ${total}, try ${++tries}`));
  };
  return (
    <Table {...useTick()}>
      {IDS.map((id) => (
        <Card key={id} id={id} onGrab={grab} />
      ))}
    </Table>
  );
}

const Grabbing = createContext(null);
function Reader({ id }) {
  const { grab } = useContext(Grabbing);
  return <button onClick={() => grab(id)}>{id}</button>;
}
const readers = IDS.map((id) => <Reader key={id} id={id} />);
function InProvider() {
  let grabbed = null;
  return (
    <Table {...useTick()} grabbed={() => grabbed}>
      <Grabbing.Provider value={{ grab: (id) => void (grabbed = id) }}>{readers}</Grabbing.Provider>
    </Table>
  );
}

const CASES = { InLoopAndWrites, Writes, WritesInHook, Curried, InHelper, InClass, Plain, InProvider };
const Case = { hook: WithHook, advised: AsAdvised }[variant] ?? CASES[query.get('case')];
mount(<Case />);
