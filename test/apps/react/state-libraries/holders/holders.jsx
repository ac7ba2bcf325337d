// One component for each way to keep state. Each makes a store of its own as it mounts, keeps `data` in it, and shows
// what `read` takes from that. The caches file it under `address`.
import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { ApolloProvider, useQuery as useApolloQuery } from '@apollo/client/react';
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { useActorRef, useSelector as useActorSelector } from '@xstate/react';
import { createEagleEye } from 'eagle-eye-7';
import EventEmitter from 'eventemitter3';
import { Formik, useFormikContext } from 'formik';
import { atom, Provider as JotaiProvider, createStore as createJotaiStore, useAtomValue } from 'jotai';
import { observable, runInAction } from 'mobx';
import { observer } from 'mobx-react-lite';
import { createContext, useContext, useEffect, useState, useSyncExternalStore } from 'react';
import { FormProvider, useForm, useWatch } from 'react-hook-form';
import { Provider as ReduxProvider, useSelector } from 'react-redux';
import { legacy_createStore } from 'redux';
import useSWR, { SWRConfig } from 'swr';
import { createContext as createSelectorContext, useContextSelector } from 'use-context-selector';
import { proxy, useSnapshot } from 'valtio';
import { fromTransition } from 'xstate';
import { createStore, useStore } from 'zustand';

const Plain = createContext(null);
const Bus = createContext(null);
const Selected = createSelectorContext(null);
const replace = (state, action) => (action.data ? { data: action.data } : state);
const ENTRY = gql`
  query Entry($address: String) {
    entry(address: $address)
  }
`;

/** Each holder gets one of its own, since a component calls the same hooks in all of its instances. */
const newReader = () =>
  function Reader({ useText }) {
    return <i>{useText()}</i>;
  };

const MobxReader = observer(function MobxReader({ store, read }) {
  return <i>{read(store.data)}</i>;
});

function useOwnStore(make, write, data) {
  const [store] = useState(make);
  useEffect(() => void write(store), [data]);
  return store;
}

function FormikWriter({ data, read }) {
  const { values, setFieldValue } = useFormikContext();
  useEffect(() => void setFieldValue('data', data), [data]);
  return <i>{read(values.data)}</i>;
}

const holders = {
  InContext: ({ data, read, Reader }) => (
    <Plain value={{ data }}>
      <Reader useText={() => read(useContext(Plain).data)} />
    </Plain>
  ),
  InContextSelector: ({ data, read, Reader }) => (
    <Selected.Provider value={{ data }}>
      <Reader useText={() => useContextSelector(Selected, (state) => read(state.data))} />
    </Selected.Provider>
  ),
  InRedux({ data, read, Reader }) {
    const store = useOwnStore(
      () => legacy_createStore(replace, { data }),
      (it) => it.dispatch({ type: 'replace', data }),
      data,
    );
    return (
      <ReduxProvider store={store}>
        <Reader useText={() => useSelector((state) => read(state.data))} />
      </ReduxProvider>
    );
  },
  InZustand({ data, read, Reader }) {
    // The name of such a store is made of its keys.
    const store = useOwnStore(
      () => createStore(() => ({ ...data.byKey, data })),
      (it) => it.setState({ data }),
      data,
    );
    return <Reader useText={() => useStore(store, (state) => read(state.data))} />;
  },
  InJotai({ data, read, Reader }) {
    const [store, dataAtom] = useOwnStore(
      () => [createJotaiStore(), atom(data)],
      ([it, own]) => it.set(own, data),
      data,
    );
    return (
      <JotaiProvider store={store}>
        <Reader useText={() => read(useAtomValue(dataAtom))} />
      </JotaiProvider>
    );
  },
  InMobx({ data, read }) {
    const store = useOwnStore(
      () => observable({ data }),
      (it) => runInAction(() => (it.data = data)),
      data,
    );
    return <MobxReader store={store} read={read} />;
  },
  InValtio({ data, read, Reader }) {
    // Valtio writes proxies into the objects that it is given.
    const store = useOwnStore(
      () => proxy({ data: structuredClone(data) }),
      (it) => (it.data = structuredClone(data)),
      data,
    );
    return <Reader useText={() => read(useSnapshot(store).data)} />;
  },
  InXstate({ data, read, Reader }) {
    const [logic] = useState(() => fromTransition(replace, { data }));
    const actor = useActorRef(logic);
    useEffect(() => actor.send({ type: 'replace', data }), [data]);
    return <Reader useText={() => useActorSelector(actor, (state) => read(state.context.data))} />;
  },
  InQuery({ data, read, address, Reader }) {
    const client = useOwnStore(
      () => new QueryClient({ defaultOptions: { queries: { gcTime: Infinity, staleTime: Infinity } } }),
      (it) => it.setQueryData(address, data),
      data,
    );
    const query = { queryKey: address, queryFn: () => data, initialData: data };
    return (
      <QueryClientProvider client={client}>
        <Reader useText={() => read(useQuery(query).data)} />
      </QueryClientProvider>
    );
  },
  InSwr: ({ data, read, address, Reader }) => (
    <SWRConfig value={{ provider: () => new Map(), dedupingInterval: 0 }}>
      <Reader useText={() => read(useSWR(address, () => data).data ?? data)} />
    </SWRConfig>
  ),
  InApollo({ data, read, address, Reader }) {
    const variables = { address: address.at(-1) };
    const client = useOwnStore(
      () =>
        new ApolloClient({
          cache: new InMemoryCache(),
          link: ApolloLink.empty(),
          devtools: { enabled: false },
        }),
      (it) => it.writeQuery({ query: ENTRY, variables, data: { entry: structuredClone(data) } }),
      data,
    );
    const options = { variables, fetchPolicy: 'cache-only' };
    return (
      <ApolloProvider client={client}>
        <Reader useText={() => read(useApolloQuery(ENTRY, options).data?.entry ?? data)} />
      </ApolloProvider>
    );
  },
  InHookForm({ data, read, Reader }) {
    const form = useForm({ defaultValues: { data } });
    useEffect(() => form.setValue('data', data), [data]);
    return (
      <FormProvider {...form}>
        <Reader useText={() => read(useWatch({ name: 'data' }))} />
      </FormProvider>
    );
  },
  InFormik: ({ data, read }) => (
    <Formik initialValues={{ data }}>
      <FormikWriter data={data} read={read} />
    </Formik>
  ),
  // It takes seconds to freeze an object that has strings in it, so it gets only the record of numbers.
  InEagleEye({ data, read, Reader }) {
    const eagle = useOwnStore(
      () => createEagleEye({ byKey: structuredClone(data.byKey) }),
      (it) => it.store.setState({ byKey: { '@@REPLACE': structuredClone(data.byKey) } }),
      data,
    );
    return <Reader useText={() => read({ ...data, ...eagle.useStream({ byKey: 'byKey' }).data })} />;
  },
  InExternalStore({ data, read, Reader }) {
    const store = useOwnStore(
      () => {
        const listeners = new Set();
        const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
        return { state: { data }, listeners, subscribe };
      },
      (it) => ((it.state = { data }), it.listeners.forEach((listener) => listener())),
      data,
    );
    return <Reader useText={() => read(useSyncExternalStore(store.subscribe, () => store.state).data)} />;
  },
  InEmitter({ data, read, address, Reader }) {
    const event = `news:${address.at(-1)}`;
    const bus = useOwnStore(
      () => new EventEmitter(),
      (it) => it.emit(event, read(data), data),
      data,
    );
    function useText() {
      const [emitter, [text, setText]] = [useContext(Bus), useState('')];
      useEffect(() => (emitter.on(event, setText), () => emitter.off(event, setText)), [event]);
      return text;
    }
    return (
      <Bus value={bus}>
        <Reader useText={useText} />
      </Bus>
    );
  },
};

export const HOLDERS = Object.fromEntries(
  Object.entries(holders).map(([name, Holder]) => {
    const Reader = newReader();
    return [name, (props) => <Holder {...props} Reader={Reader} />];
  }),
);
