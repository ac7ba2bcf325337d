import { createContext, useContext } from 'react';
import { mount } from '#mount';

const markup = '<img src=x onerror="window.ran = true">';
const Context = Object.assign(createContext(null), { displayName: markup });
const Reader = Object.assign(() => <p id="shown">{useContext(Context)[markup].length}</p>, {
  displayName: `</script>${markup}`,
});

mount(
  <Context.Provider value={{ [markup]: markup }}>
    <Reader />
  </Context.Provider>,
);
