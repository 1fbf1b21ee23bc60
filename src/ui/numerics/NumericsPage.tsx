import { useState } from 'react';
import { Segments } from '../controls/basics';
import { useCase } from '../state/caseStore';
import { ConvergenceStudy } from './ConvergenceStudy';
import { SmithMap } from './SmithMap';

const STUDIES = { convergence: 'Convergence', regimes: 'Constant or varying properties?' };

export default function NumericsPage() {
  const film = useCase((state) => state.current);
  const [study, setStudy] = useState<keyof typeof STUDIES>('convergence');
  const tabs = <Segments label="Study" value={study} choices={STUDIES} onChange={setStudy} />;
  return study === 'convergence' ? (
    <ConvergenceStudy film={film}>{tabs}</ConvergenceStudy>
  ) : (
    <SmithMap film={film}>{tabs}</SmithMap>
  );
}
