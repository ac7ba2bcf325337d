import EventEmitter3 from 'eventemitter3';
import { EventEmitter } from 'events';
import mitt from 'mitt';
import { createContext, useContext, useEffect, useState } from 'react';
import { mount } from '#mount';
import { count, log, query, variant } from '../../kit/record.js';

const create = { eventemitter3: () => new EventEmitter3(), events: () => new EventEmitter(), mitt };
const bus = (window.bus = create[variant ?? 'eventemitter3']());
const nested = query.has('nested');
const value = nested ? { bus, room: 'lobby' } : bus;

const BusContext = createContext(null);
BusContext.displayName = 'BusContext';

function useBus() {
  const value = useContext(BusContext);
  return nested ? value.bus : value;
}

function Inbox() {
  count('Inbox');
  const bus = useBus();
  const [message, setMessage] = useState({ text: 'nothing yet' });
  useEffect(() => {
    bus.on('message', setMessage);
    return () => bus.off('message', setMessage);
  }, [bus]);
  return (
    <p className="card" id="inbox">
      {message.text}
    </p>
  );
}

function Welcome() {
  count('Welcome');
  const bus = useBus();
  useEffect(() => {
    const greet = () => {
      log('greeted');
      bus.off('join', greet);
    };
    if (bus.once) bus.once('join', greet);
    else bus.on('join', greet);
  }, [bus]);
  return null;
}

function Chat() {
  const [open, setOpen] = useState(true);
  const send = () =>
    log('sent', bus.emit('message', { text: `message ${(window.sent = (window.sent ?? 0) + 1)}` }));
  return (
    <BusContext.Provider value={value}>
      <h1>Event emitters</h1>
      <button id="send" onClick={send}>
        Send
      </button>
      <button id="join" onClick={() => bus.emit('join', 'Ada')}>
        Join
      </button>
      <button id="close" onClick={() => setOpen(false)}>
        Close
      </button>
      <div>
        {open && (
          <>
            <Inbox />
            <Welcome />
          </>
        )}
      </div>
    </BusContext.Provider>
  );
}

mount(<Chat />);
