import EventEmitter from 'eventemitter3';
import { createContext, useContext, useEffect, useLayoutEffect, useState } from 'react';
import { mount } from '#mount';
import { count, log, variant } from '../../kit/record.js';

const NewsContext = createContext(null);
NewsContext.displayName = 'NewsContext';
const news = (window.emitter = new EventEmitter());

function Greeting({ name }) {
  count('Greeting');
  const emitter = useContext(NewsContext);
  useLayoutEffect(() => {
    log('layout effect', name);
    return () => log('layout clean-up', name);
  }, [name]);
  useEffect(() => {
    log('passive effect', name);
    return () => log('passive clean-up', name);
  }, [name]);
  useEffect(() => {
    const listener = (headline) => log('heard', headline);
    emitter.on('headline', listener);
    if (variant !== 'leak') return () => emitter.off('headline', listener);
  }, [emitter]);
  return <p className="card" id="greeting">{`Hello, ${name}`}</p>;
}

function App() {
  count('App');
  const [name, setName] = useState(null);
  return (
    <NewsContext.Provider value={news}>
      <h1>Lifecycle</h1>
      <button id="show" onClick={() => setName('Ada')}>
        Show
      </button>
      <button id="rename" onClick={() => setName('Grace')}>
        Rename
      </button>
      <button id="remove" onClick={() => setName(null)}>
        Remove
      </button>
      <button id="publish" onClick={() => news.emit('headline', 'Rain later')}>
        Publish
      </button>
      <div>{name && <Greeting name={name} />}</div>
    </NewsContext.Provider>
  );
}

mount(<App />);
