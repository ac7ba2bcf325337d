// A workload for the benchmark: the first screen of an app that is built with react-admin.
import { useEffect } from 'react';
import {
  Admin,
  BooleanField,
  Datagrid,
  DateField,
  EditButton,
  EditGuesser,
  List,
  NumberField,
  ReferenceField,
  Resource,
  SearchInput,
  ShowButton,
  TextField,
  useRecordContext,
} from 'react-admin';
import { mount } from '#mount';

const PAGE_SIZE = 10;
const records = (length, make) => Array.from({ length }, (_, id) => ({ id, ...make(id) }));
const tables = {
  customers: records(5, (id) => ({ name: `Customer ${id + 1}` })),
  orders: records(PAGE_SIZE, (id) => ({
    reference: `Order ${id + 1}`,
    customer: id % 5,
    total: 20 + id,
    placed: new Date(2024, 0, id + 1),
    paid: id % 2 === 0,
  })),
};
const dataProvider = {
  getList: async (table) => ({ data: tables[table], total: 10 * PAGE_SIZE }),
  getMany: async (table, { ids }) => ({ data: ids.map((id) => tables[table][id]) }),
};

let shown;
/** The page's clock when the customers, which arrive last, have been painted. */
window.loaded = new Promise((resolve) => (shown = resolve))
  .then(() => new Promise(requestAnimationFrame))
  .then(() => new Promise(setTimeout))
  .then(() => performance.now());

function CustomerName() {
  useEffect(shown, []);
  return useRecordContext().name;
}

function OrderList() {
  return (
    <List perPage={PAGE_SIZE} filters={[<SearchInput key="search" source="q" alwaysOn />]}>
      <Datagrid>
        <TextField source="reference" />
        <ReferenceField source="customer" reference="customers">
          <CustomerName />
        </ReferenceField>
        <NumberField source="total" />
        <DateField source="placed" />
        <BooleanField source="paid" />
        <EditButton />
        <ShowButton />
      </Datagrid>
    </List>
  );
}

mount(
  <Admin dataProvider={dataProvider} disableTelemetry>
    <Resource name="orders" list={OrderList} edit={EditGuesser} />
    <Resource name="customers" edit={EditGuesser} />
  </Admin>,
);
