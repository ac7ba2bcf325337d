import { connect } from 'react-redux';

function Total({ total }) {
  return <p>{total}</p>;
}

export default connect(({ total }) => ({ total }))(Total);
