import { Check as Tick } from 'lucide-react';
import { formatNumber, formatPercent, formatQuantity, formatUncertain } from '../../case/display';
import { withParameter } from '../../case/teaching';
import { withTruthKept } from '../../physics/measure/edits';
import type { Fit, FittedInput } from '../../physics/measure/fit/uncertainty';
import { findParameter, truthOf } from '../../physics/measure/parameters';
import type { MeasureCase } from '../../physics/measure/schema';
import { Swatch } from '../charts/Swatch';
import { Button } from '../controls/basics';
import { styleOf } from '../models/curves';
import { useTheme } from '../state/theme';
import type { Setting } from './charts/setting';
import { editMeasure } from './store';
import { ValuesCard } from './ValuesCard';

const adopt = ({ inputs }: Fit): void =>
  editMeasure((current) =>
    inputs.reduce((subject, { key, value, determined }) => {
      const parameter = findParameter(subject, key);
      return parameter && determined
        ? withParameter(subject, parameter, Number(value.toPrecision(5)))
        : subject;
    }, withTruthKept(current)),
  );

/** Where an input's error comes from. The bar's parts are their shares of its square. */
function Budget({ input: { value, error, scatter, budget } }: { input: FittedInput }) {
  const parts = [{ name: 'Noise', error: scatter }, ...budget]
    .map((part, rank) => ({ ...part, rank }))
    .filter((part) => part.error > 0.05 * error);
  return (
    <>
      <div className="budget" aria-hidden>
        {parts.map((part) => (
          <i
            key={part.name}
            className={`part-${part.rank % 6}`}
            style={{ flex: (part.error / error) ** 2 }}
          />
        ))}
      </div>
      <ul className="budget-parts">
        {parts.map((part) => (
          <li key={part.name}>
            <i className={`part-${part.rank % 6}`} /> {part.name}{' '}
            {formatPercent(part.error / Math.abs(value), 2)}
          </li>
        ))}
      </ul>
    </>
  );
}

function Result({ subject, input, brief }: { subject: MeasureCase; input: FittedInput; brief: boolean }) {
  const { key, name, value, error, dimension, determined, budget } = input;
  const simulated =
    subject.simulation && !subject.assignment && subject.experiments.some(({ data }) => !data);
  const truth = simulated ? findParameter(truthOf(subject), key)?.value : undefined;
  return (
    <li>
      <div className="fitted">
        <span>{name}</span>
        <strong>{determined ? formatUncertain(value, error, dimension) : 'not determined'}</strong>
        {truth !== undefined && <span className="hint">true: {formatQuantity(truth, dimension, 4)}</span>}
      </div>
      {determined && budget.length > 0 && !brief && <Budget input={input} />}
    </li>
  );
}

function Correlations({ fit: { inputs, correlations } }: { fit: Fit }) {
  if (inputs.length === 2)
    return (
      <p className="hint">
        Their correlation is {formatNumber(correlations[0][1], Math.abs(correlations[0][1]) > 0.99 ? 4 : 2)}.
      </p>
    );
  return (
    inputs.length > 2 && (
      <table className="correlations">
        <caption className="hint">Correlations</caption>
        <tbody>
          {inputs.slice(1).map(({ key, name }, row) => (
            <tr key={key}>
              <th scope="row">
                {row + 2}. {name}
              </th>
              {correlations[row + 1].slice(0, row + 1).map((value, column) => (
                <td key={column} className={Math.abs(value) > 0.95 ? 'warn' : undefined}>
                  {value.toFixed(2)} <span className="hint">with {column + 1}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    )
  );
}

/** The answer: each fitted value with one standard deviation. */
export function FitCard({ setting: { subject, curves }, waiting }: { setting: Setting; waiting: string }) {
  const theme = useTheme((state) => state.theme);
  const fitted = curves.flatMap((curve) =>
    curve.scene.run.fit && !curve.pinned ? { curve, fit: curve.scene.run.fit } : [],
  );
  return (
    <ValuesCard title="Fitted values">
      {fitted.length === 0 && <p className="chart-empty">{curves.length > 0 ? 'Fitting…' : waiting}</p>}
      {fitted.map(({ curve, fit }) => (
        <div key={curve.index}>
          {subject.models.length > 1 && (
            <h3>
              <Swatch style={styleOf(curve, theme)} /> {curve.name}
            </h3>
          )}
          {fit.converged ? (
            <ul className="plain">
              {fit.inputs.map((input) => (
                <Result key={input.key} subject={subject} input={input} brief={fitted.length > 1} />
              ))}
            </ul>
          ) : (
            <p className="warn">The fit did not settle, so there is no answer.</p>
          )}
          <div className="fit-foot">
            <Correlations fit={fit} />
            {fit.converged && fit.inputs.some(({ determined }) => determined) && !subject.assignment && (
              <Button
                icon={Tick}
                label={fitted.length > 1 ? `Use the values of ${curve.name}` : undefined}
                onClick={() => adopt(fit)}
              >
                Use these values
              </Button>
            )}
          </div>
        </div>
      ))}
    </ValuesCard>
  );
}
