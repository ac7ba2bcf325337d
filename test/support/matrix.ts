const NEWEST_REACT = 19;
const NEWEST_ANGULAR = 22;

// Playwright takes a word of a title that starts with @ as a tag. `npm test` leaves out `@matrix`.
const taggedBefore = (newest: number) => (flavour: string) =>
  Number.parseInt(flavour) < newest ? `${flavour} @matrix` : flavour;

/** A version or flavour, such as `18-dev`, for a test's title. An older one sends the test to `npm run test:matrix`. */
export const reactTitle = taggedBefore(NEWEST_REACT);
export const angularTitle = taggedBefore(NEWEST_ANGULAR);
