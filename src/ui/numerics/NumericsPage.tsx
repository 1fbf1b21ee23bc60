import { useState } from 'react';
import { Segments } from '../controls/basics';
import { useCase } from '../state/caseStore';
import { ConvergenceStudy } from './ConvergenceStudy';
import { SmithMap } from './SmithMap';

const STUDIES = { convergence: 'Convergence', regimes: 'Constant or varying properties?' };

export default function NumericsPage() {
  const film = useCase((state) => state.current);
  const [study, setStudy] = useState<keyof typeof STUDIES>('convergence');
  if (film.lab !== 'film')
    return (
      <main className="page narrow">
        <h1>Numerics</h1>
        <p>
          This page studies the methods of the film lab. Here, sweep a model’s cells or steps to see it
          converge.
        </p>
      </main>
    );
  const tabs = <Segments label="Study" value={study} choices={STUDIES} onChange={setStudy} />;
  return study === 'convergence' ? (
    <ConvergenceStudy film={film}>{tabs}</ConvergenceStudy>
  ) : (
    <SmithMap film={film}>{tabs}</SmithMap>
  );
}
