import { styled } from 'styled-components';
import { kit as plain } from './plain.jsx';

const StyledText = styled.p`
  color: teal;
`;
const StyledButton = styled.button`
  color: teal;
`;
const StyledCard = styled.section`
  margin: 2px;
`;

export const kit = {
  ...plain,
  text: (text) => <StyledText>{text}</StyledText>,
  button: (props) => <StyledButton {...props} />,
  card: (children, props) => <StyledCard {...props}>{children}</StyledCard>,
};
