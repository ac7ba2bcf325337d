import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { ApolloProvider, useQuery } from '@apollo/client/react';
import { memo } from 'react';
import { mount } from '#mount';
import { count, log } from '../kit/record.js';
import { IDS, isFixed, row } from '../kit/rows.jsx';

const BOARD = gql`
  query Board {
    selected
  }
`;
const USER = gql`
  query User($id: Int) {
    visits(id: $id)
  }
`;

const read = (value) => (log('read policy'), value);
const shopClient = new ApolloClient({
  cache: new InMemoryCache({ typePolicies: { Query: { fields: { visits: { read } } } } }),
  link: ApolloLink.empty(),
  devtools: { enabled: false },
});
let selected = 0;
const select = () => shopClient.writeQuery({ query: BOARD, data: { selected: selected++ } });
const visit = (visits) => shopClient.writeQuery({ query: USER, variables: { id: 1 }, data: { visits } });

function Row({ id }) {
  count('Row');
  return row(id, useQuery(BOARD).data.selected === id);
}

const FixedRow = memo(function Row({ id, isSelected }) {
  count('Row');
  return row(id, isSelected);
});

function FixedRows() {
  const { data } = useQuery(BOARD);
  return IDS.map((id) => <FixedRow key={id} id={id} isSelected={data.selected === id} />);
}

function Status() {
  count('Status');
  const { data } = useQuery(USER, { variables: { id: 1 } });
  return <button id="other" onClick={() => visit(1)}>{`Other ${data.visits}`}</button>;
}

select();
visit(0);
mount(
  <ApolloProvider client={shopClient}>
    <button id="next" onClick={select} />
    <Status />
    {isFixed ? <FixedRows /> : IDS.map((id) => <Row key={id} id={id} />)}
  </ApolloProvider>,
);
