import { ArrowLeft, Play } from 'lucide-react';
import { useEffect, useState } from 'react';
import { startJob } from '../../../workers/pool';
import { formatNumber } from '../../case/display';
import type { BenchmarkRow } from '../../physics/device/benchmark';
import { Button } from '../controls/basics';
import { goTo } from '../state/route';

function Bar({ name, rate, fastest }: { name: string; rate: number; fastest: number }) {
  return (
    <div className="rate">
      <span>{name}</span>
      <meter aria-label={name} value={rate} max={fastest} />
      <b>{formatNumber(rate / 1e6, 3)}</b>
    </div>
  );
}

function verdictOn({ cpuRate, gpuRate, difference = 0, realAdapter, note }: BenchmarkRow): string {
  if (gpuRate === undefined)
    return note ?? 'This browser offers workers no WebGL 2, so only the CPU can run.';
  const agreement = `Their answers differ by ${formatNumber(difference, 1)} of the largest value.`;
  if (!realAdapter)
    return `The browser imitates a GPU in software here, so that rate says nothing of a real one. ${agreement}`;
  const ratio = formatNumber(Math.max(gpuRate / cpuRate, cpuRate / gpuRate), 2);
  return `The ${gpuRate > cpuRate ? 'GPU' : 'CPU'} is ${ratio} times as fast. ${agreement}`;
}

function KernelCard({ row }: { row: BenchmarkRow }) {
  const { name, unit, cpuRate, gpuRate, realAdapter } = row;
  const fastest = Math.max(cpuRate, gpuRate ?? 0);
  return (
    <section className="card group" aria-label={name}>
      <h2>{name}</h2>
      <p className="hint">Millions of {unit} a second</p>
      <Bar name="CPU" rate={cpuRate} fastest={fastest} />
      {gpuRate !== undefined && (
        <Bar name={realAdapter ? 'GPU' : 'Software GPU'} rate={gpuRate} fastest={fastest} />
      )}
      <p>{verdictOn(row)}</p>
    </section>
  );
}

export default function Benchmark() {
  const [round, setRound] = useState(0);
  const [state, setState] = useState<{ rows: BenchmarkRow[]; progress?: number; fault?: string }>({
    rows: [],
    progress: 0,
  });
  useEffect(() => {
    const job = startJob('kernelBenchmark', null, {
      onProgress: ({ progress, result }) => setState((old) => ({ rows: result ?? old.rows, progress })),
    });
    void job.outcome.then((outcome) => {
      if (outcome.kind === 'done') setState({ rows: outcome.result });
      else if ('message' in outcome) setState({ rows: [], fault: outcome.message });
      return undefined;
    });
    return () => job.cancel();
  }, [round]);
  const running = state.progress !== undefined;
  return (
    <main className="page narrow">
      <h1>Benchmark</h1>
      <p className="lead">
        The device lab’s three time-stepping kernels, timed on this machine: on one core in double precision
        (WebAssembly SIMD), and on the GPU in single. A model whose processor is “Automatic” makes a short
        trial like this, and takes the faster.
      </p>
      <div className="card tally">
        <strong role="status">{running ? 'Timing…' : 'Done'}</strong>
        <progress aria-label="Kernels timed" value={state.progress ?? 1} />
        <Button
          icon={Play}
          disabled={running}
          onClick={() => {
            setState({ rows: [], progress: 0 });
            setRound(round + 1);
          }}
        >
          Time them again
        </Button>
        <Button icon={ArrowLeft} onClick={() => goTo('lab')}>
          Back to the lab
        </Button>
      </div>
      {state.fault && <p className="callout error">{state.fault}.</p>}
      {state.rows.map((row) => (
        <KernelCard key={row.name} row={row} />
      ))}
    </main>
  );
}
