import styled from '@emotion/styled';

export const Price = styled.b`
  color: teal;
`;
