import emotion from '@emotion/styled';
import { kit as plain } from './plain.jsx';

const EmotionText = emotion.p`color: teal;`;
const EmotionButton = emotion.button`color: teal;`;
const EmotionCard = emotion.section`margin: 2px;`;

export const kit = {
  ...plain,
  text: (text) => <EmotionText>{text}</EmotionText>,
  button: (props) => <EmotionButton {...props} />,
  card: (children, props) => <EmotionCard {...props}>{children}</EmotionCard>,
};
