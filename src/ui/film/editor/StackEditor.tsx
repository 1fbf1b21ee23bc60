import {
  ArrowDown,
  ArrowUp,
  ArrowUpDown,
  GripVertical,
  Layers,
  Plus,
  SlidersHorizontal,
  X,
} from 'lucide-react';
import { use, useState } from 'react';
import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { addLayer, flipStack, moveLayer, removeLayer } from '../../../physics/film/edits';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import { modelOf } from '../../../physics/film/models';
import type { FilmCase } from '../../../physics/film/schema';
import { Button, Check, Disclosure } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { NumberField } from '../../controls/NumberField';
import { set, trySet } from '../../state/caseStore';
import { LayerFormulas } from './LayerFormulas';
import { LayerProperties } from './Properties';
import { RepeatDialog } from './RepeatDialog';
import { layerOwner } from '../../../physics/film/problem';
import { KeepMaterial, MaterialSelect } from '../../materials/MaterialSelect';
import { editFilm } from '../store';
import { AsSample } from './asSample';

/** A long stack shows this many layers at first, and as many more on each request. */
const PAGE = 20;
const DRAGGED_LAYER = 'application/x-filmheat-layer';

function InterfaceEditor({ film, index }: { film: FilmCase; index: number }) {
  const { resistance, transparent } = film.interfaces[index];
  const settings = film.models.flatMap(({ kind }) => modelOf(kind).interfaceSettings ?? []);
  const of = `interface ${index + 1}`;
  if (use(AsSample))
    return (
      <div className="interface">
        <NumberField
          input={{ ...FILM_INPUTS.conductance, name: 'Conductance' }}
          value={resistance > 0 ? 1 / resistance : undefined}
          of={of}
          placeholder="perfect"
          bareUnit="MW/(m² K)"
          onChange={(conductance, sliding) =>
            trySet(['interfaces', index, 'resistance'], 1 / conductance, sliding)
          }
          onClear={() => set(['interfaces', index, 'resistance'], 0)}
        />
      </div>
    );
  return (
    <Disclosure
      className="more interface"
      title="Interface"
      summary={resistance > 0 ? formatQuantity(resistance, DIMENSIONS.resistance) : 'perfect contact'}
    >
      <CaseField path={['interfaces', index, 'resistance']} input={FILM_INPUTS.resistance} of={of} />
      {settings.includes('electronResistance') && (
        <CaseField
          path={['interfaces', index, 'electronResistance']}
          input={FILM_INPUTS.electronResistance}
          of={of}
        />
      )}
      {settings.includes('transparent') && (
        <Check
          checked={transparent}
          onChange={(checked) => set(['interfaces', index, 'transparent'], checked)}
        >
          Transparent to phonons
        </Check>
      )}
    </Disclosure>
  );
}

interface LayerProps {
  film: FilmCase;
  index: number;
  open: boolean;
  onOpen: (index: number | undefined) => void;
}

function LayerEditor({ film, index, open, onOpen }: LayerProps) {
  const count = film.layers.length;
  const name = `layer ${index + 1}`;
  const sample = use(AsSample);
  const move = (from: number, to: number) => {
    editFilm((current) => moveLayer(current, from, to));
    onOpen(open && from === index ? to : undefined);
  };
  return (
    <div
      className="layer"
      onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED_LAYER) && event.preventDefault()}
      onDrop={({ dataTransfer }) =>
        dataTransfer.types.includes(DRAGGED_LAYER) && move(Number(dataTransfer.getData(DRAGGED_LAYER)), index)
      }
    >
      <CaseField
        path={['layers', index, 'thickness']}
        input={FILM_INPUTS.thickness}
        of={name}
        noSlider={count > 4 && !open}
        label={
          <>
            <span
              className="grip"
              title="Drag to reorder"
              draggable
              onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_LAYER, String(index))}
            >
              <GripVertical aria-hidden size="1em" />
            </span>
            <MaterialSelect subject={film} owner={layerOwner(index)} />
          </>
        }
        after={
          <>
            <Button
              icon={SlidersHorizontal}
              label={`Properties of ${name}`}
              className={film.layers[index].properties ? 'marked' : ''}
              aria-expanded={open}
              onClick={() => onOpen(open ? undefined : index)}
            />
            <Button
              icon={X}
              label={`Remove ${name}`}
              disabled={count === 1}
              onClick={() => {
                editFilm((current) => removeLayer(current, index));
                onOpen(undefined);
              }}
            />
          </>
        }
      />
      {open && (
        <div className="layer-details">
          <LayerProperties film={film} index={index} />
          {!sample && <LayerFormulas film={film} index={index} />}
          <div className="buttons">
            <Button
              icon={ArrowUp}
              label={`Move ${name} up`}
              disabled={index === 0}
              onClick={() => move(index, index - 1)}
            />
            <Button
              icon={ArrowDown}
              label={`Move ${name} down`}
              disabled={index === count - 1}
              onClick={() => move(index, index + 1)}
            />
            <KeepMaterial subject={film} owner={layerOwner(index)} />
          </div>
        </div>
      )}
    </div>
  );
}

export function StackEditor({ film }: { film: FilmCase }) {
  const count = film.layers.length;
  const [open, setOpen] = useState<number>();
  const [extra, setExtra] = useState(0);
  const shown = (count > 8 ? 4 : PAGE) + extra;
  const [repeating, setRepeating] = useState(false);
  // The last layer is always in view, since it is the one that was just added.
  const indices = [...film.layers.keys()].filter((i) => i < shown || i === count - 1);
  return (
    <>
      {indices.map((i) => (
        <div key={i}>
          {i > shown && (
            <Button className="link" onClick={() => setExtra(extra + PAGE)}>
              Show more of the {i - shown} layers between
            </Button>
          )}
          {i > 0 && <InterfaceEditor film={film} index={i - 1} />}
          <LayerEditor film={film} index={i} open={open === i} onOpen={setOpen} />
        </div>
      ))}
      <div className="buttons">
        <Button icon={Plus} onClick={() => editFilm(addLayer)}>
          Add layer
        </Button>
        <Button icon={ArrowUpDown} disabled={count === 1} onClick={() => editFilm(flipStack)}>
          Flip
        </Button>
        <Button icon={Layers} onClick={() => setRepeating(true)}>
          Repeat…
        </Button>
      </div>
      {repeating && <RepeatDialog count={count} onClose={() => setRepeating(false)} />}
    </>
  );
}
