/** The options of a test that takes seconds, which `npm test` leaves to `npm run test:slow`. */
export const SLOW = { tags: ['slow'] };

export const slowIf = (condition) => (condition ? SLOW : {});
