import React, { createContext, useContext, useState } from 'react';
import { mount } from '#mount';
import { count, log } from '../../kit/record.js';

const Value = Object.assign(createContext(null), { displayName: 'Value' });
const value = { shown: 'here', other: 'there' };

function Reader({ field = 'shown' }) {
  count('Reader');
  useState(0);
  return <p id="shown">{useContext(Value)[field]}</p>;
}

/** Calls a component with a dispatcher of its own, as tools that look at hooks do. */
window.callReader = () => {
  const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
  const before = internals.H;
  internals.H = {
    readContext: () => value,
    useContext: () => value,
    useState: (state) => [state],
    useEffect() {},
  };
  try {
    log('called', Reader({ field: 'other' }).props.children);
  } finally {
    internals.H = before;
  }
  log('plain', !value.__lookupGetter__('other'));
};

mount(
  <Value value={value}>
    <Reader />
  </Value>,
);
