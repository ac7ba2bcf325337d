import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { mount } from '#mount';
import { count } from '../../kit/record.js';

const client = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
client.setQueryData(['cart'], { total: 0 });

async function fetchUser() {
  count('fetchUser');
  return { name: 'Ada' };
}

function Name() {
  count('Name');
  const { data } = useQuery({ queryKey: ['user', 1], queryFn: fetchUser });
  return (
    <p className="card" id="name">
      {data?.name ?? 'Loading'}
    </p>
  );
}

function Total() {
  count('Total');
  const { data } = useQuery({
    queryKey: ['cart'],
    queryFn: async () => ({ total: 0 }),
    select: (cart) => cart.total,
  });
  return <p className="card" id="total">{`Total: ${data}`}</p>;
}

mount(
  <QueryClientProvider client={client}>
    <h1>TanStack Query</h1>
    <p>
      <button id="add" onClick={() => client.setQueryData(['cart'], ({ total }) => ({ total: total + 3 }))}>
        Add
      </button>
      <button id="rename" onClick={() => client.setQueryData(['user', 1], { name: 'Grace' })}>
        Rename
      </button>
    </p>
    <Name />
    <Total />
  </QueryClientProvider>,
);
