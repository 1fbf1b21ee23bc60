import { MASSES } from '../../src/physics/crystal/elements';
import { LAB_NAMES, labOf } from '../../src/physics/labs';

/** What applies to a case without being written in its link: each model's options where it gives none, and the elements' masses. */
export const unwritten = () => ({
  masses: Object.fromEntries(MASSES),
  ...Object.fromEntries(
    LAB_NAMES.flatMap((lab) =>
      labOf({ lab }).models.map(({ kind, options }) => [
        `${lab} ${kind}`,
        Object.fromEntries(
          Object.entries(options).map(([name, option]) => [
            name,
            option.choices ? Object.keys(option.choices)[0] : (option.usual ?? 'automatic'),
          ]),
        ),
      ]),
    ),
  ),
});
