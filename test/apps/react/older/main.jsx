// Ten rows that each show whether they are chosen, on the oldest version of a library that the docs name.
import * as apollo from '@apollo/client';
import * as query from '@tanstack/react-query';
import * as xstateReact from '@xstate/react';
import * as jotai from 'jotai';
import * as mobx from 'mobx';
import { observer } from 'mobx-react-lite';
import * as hookForm from 'react-hook-form';
import * as hookForm6 from 'react-hook-form-6';
import * as redux7 from 'react-redux';
import * as redux8 from 'react-redux-8';
import { legacy_createStore } from 'redux';
import useSWR, { mutate } from 'swr';
import * as contextSelector from 'use-context-selector';
import { useState } from 'react';
import * as valtio from 'valtio';
import * as xstate from 'xstate';
import * as zustand4 from 'zustand';
import * as zustand5 from 'zustand-5';
import { mount } from '#mount';
import { count, query as address } from '../kit/record.js';

const IDS = Array.from({ length: 10 }, (_, id) => id);
const start = { chosen: 0, other: 0 };
const shown = (isChosen) => (count('Row'), (<p>{isChosen ? '*' : '.'}</p>));
const page = (Row, next) => (
  <>
    <button id="next" onClick={next} />
    {IDS.map((id) => (
      <Row key={id} id={id} />
    ))}
  </>
);

function withRedux({ Provider, useSelector, connect }, isConnected) {
  const store = legacy_createStore((state = start, { type }) =>
    type === 'next' ? { ...state, chosen: state.chosen + 1 } : state,
  );
  const Row = isConnected
    ? connect((state) => ({ chosen: state.chosen }))(function Row({ id, chosen }) {
        return shown(chosen === id);
      })
    : function Row({ id }) {
        return shown(useSelector((state) => state.chosen) === id);
      };
  return <Provider store={store}>{page(Row, () => store.dispatch({ type: 'next' }))}</Provider>;
}

function withZustand({ create }) {
  const useBoard = create(() => start);
  function Row({ id }) {
    return shown(useBoard((state) => state.chosen) === id);
  }
  return page(Row, () => useBoard.setState(({ chosen }) => ({ chosen: chosen + 1 })));
}

function withHookForm({ useForm, useWatch, FormProvider }) {
  function Row({ id }) {
    return shown(useWatch({ name: 'chosen' }) === id);
  }
  let form;
  const rows = page(Row, () => form.setValue('chosen', form.getValues('chosen') + 1));
  function Form() {
    form = useForm({ defaultValues: start });
    form.register('chosen');
    return <FormProvider {...form}>{rows}</FormProvider>;
  }
  return <Form />;
}

const observed = mobx.observable({ ...start });
const Row = observer(({ id }) => (count('Row'), (<p>{observed.chosen === id ? '*' : '.'}</p>)));

const LIBRARIES = {
  'react-redux-7': () => withRedux(redux7),
  'react-redux-7-connect': () => withRedux(redux7, true),
  'react-redux-8': () => withRedux(redux8),
  'react-redux-8-connect': () => withRedux(redux8, true),
  'zustand-4': () => withZustand(zustand4),
  'zustand-5.0': () => withZustand(zustand5),
  'hook-form-7.56': () => withHookForm(hookForm),
  'hook-form-6': () => withHookForm(hookForm6),
  'jotai-1'() {
    const chosenAtom = jotai.atom(0);
    function Row({ id }) {
      return shown(jotai.useAtomValue(chosenAtom) === id);
    }
    function Board() {
      const setChosen = jotai.useSetAtom(chosenAtom);
      return page(Row, () => setChosen((it) => it + 1));
    }
    return <Board />;
  },
  'valtio-1'() {
    const board = valtio.proxy({ ...start });
    function Row({ id }) {
      return shown(valtio.useSnapshot(board).chosen === id);
    }
    return page(Row, () => board.chosen++);
  },
  'mobx-6': () => page(Row, () => mobx.runInAction(() => observed.chosen++)),
  'query-4'() {
    const client = new query.QueryClient();
    client.setQueryData(['board'], start);
    function Row({ id }) {
      return shown(query.useQuery(['board'], { enabled: false }).data.chosen === id);
    }
    const next = () => client.setQueryData(['board'], ({ chosen }) => ({ ...start, chosen: chosen + 1 }));
    return <query.QueryClientProvider client={client}>{page(Row, next)}</query.QueryClientProvider>;
  },
  'swr-1'() {
    function Row({ id }) {
      return shown(useSWR('board', null, { fallbackData: start }).data.chosen === id);
    }
    return page(Row, () =>
      mutate('board', ({ chosen } = start) => ({ ...start, chosen: chosen + 1 }), false),
    );
  },
  'apollo-3'() {
    const client = new apollo.ApolloClient({ cache: new apollo.InMemoryCache() });
    const BOARD = apollo.gql`query Board { chosen }`;
    const write = (chosen) => client.writeQuery({ query: BOARD, data: { chosen } });
    write(0);
    function Row({ id }) {
      return shown(apollo.useQuery(BOARD).data.chosen === id);
    }
    const next = () => write(client.readQuery({ query: BOARD }).chosen + 1);
    return <apollo.ApolloProvider client={client}>{page(Row, next)}</apollo.ApolloProvider>;
  },
  'xstate-4'() {
    const actions = xstate.assign({ chosen: ({ chosen }) => chosen + 1 });
    const machine = xstate.createMachine({
      id: 'board',
      predictableActionArguments: true,
      context: start,
      on: { next: { actions } },
    });
    const board = xstate.interpret(machine).start();
    function Row({ id }) {
      return shown(xstateReact.useSelector(board, (state) => state.context.chosen) === id);
    }
    return page(Row, () => board.send('next'));
  },
  'context-selector-1'() {
    const Board = contextSelector.createContext();
    function Row({ id }) {
      return shown(contextSelector.useContextSelector(Board, (state) => state.chosen) === id);
    }
    let set;
    const rows = page(Row, () => set(({ chosen }) => ({ ...start, chosen: chosen + 1 })));
    function Holder() {
      const [state, setState] = useState(start);
      set = setState;
      return <Board.Provider value={state}>{rows}</Board.Provider>;
    }
    return <Holder />;
  },
};

mount(LIBRARIES[address.get('library')]());
