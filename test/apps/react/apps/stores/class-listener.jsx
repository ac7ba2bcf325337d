import EventEmitter from 'eventemitter3';
import { Component, createContext, useState } from 'react';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const bus = (window.bus = new EventEmitter());
const BusContext = Object.assign(createContext(null), { displayName: 'BusContext' });

class Ticker extends Component {
  static contextType = BusContext;
  componentDidMount() {
    this.context.on('tick', () => count('heard'));
  }
  render() {
    return <p id="ticker">ticker</p>;
  }
}

function App() {
  const [isShown, setShown] = useState(false);
  return (
    <BusContext.Provider value={bus}>
      <button id="toggle" onClick={() => setShown(!isShown)}>
        Toggle
      </button>
      {isShown && <Ticker />}
    </BusContext.Provider>
  );
}

mount(<App />);
