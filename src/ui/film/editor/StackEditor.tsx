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
import { useState } from 'react';
import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import {
  addLayer,
  adoptMaterial,
  flipStack,
  moveLayer,
  propertiesOf,
  removeLayer,
  setMaterial,
} from '../../../physics/film/edits';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import { modelOf } from '../../../physics/film/models';
import type { FilmCase } from '../../../physics/film/schema';
import { LIBRARY } from '../../../physics/materials/library';
import { Button, Check, Disclosure } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { materialOf, saveMaterial, useLibrary } from '../../library/storage';
import { edit, set } from '../../state/caseStore';
import { LayerFormulas } from './LayerFormulas';
import { LayerProperties } from './Properties';
import { CustomMaterialDialog, RepeatDialog } from './stackDialogs';

/** A long stack shows this many layers at first, and as many more on each request. */
const PAGE = 20;
const DRAGGED_LAYER = 'application/x-filmheat-layer';

function MaterialSelect({ film, index }: { film: FilmCase; index: number }) {
  const { material } = film.layers[index];
  const saved = useLibrary((state) => state.stored).flatMap(({ key, item }) =>
    item?.kind === 'material' ? [{ key, item }] : [],
  );
  function choose(value: string) {
    const { item } = saved.find(({ key }) => key === value) ?? {};
    const properties = item && materialOf(item);
    edit((current) =>
      item && properties
        ? adoptMaterial(current, index, item.name, properties)
        : setMaterial(current, index, item?.name ?? value),
    );
  }
  const own = Object.keys(film.materials ?? {}).filter((name) => !LIBRARY.has(name));
  return (
    <select
      aria-label={`Material of layer ${index + 1}`}
      value={material ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      {material === undefined && <option value="">Own values</option>}
      {own.map((name) => (
        <option key={name}>{name}</option>
      ))}
      {[...LIBRARY].map(([key, { name }]) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
      {saved.length > 0 && (
        <optgroup label="My materials">
          {saved.map(({ key, item }) => (
            <option key={key} value={key}>
              {item.name}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

function InterfaceEditor({ film, index }: { film: FilmCase; index: number }) {
  const { resistance, transparent } = film.interfaces[index];
  const settings = film.models.flatMap(({ kind }) => modelOf(kind).interfaceSettings ?? []);
  const of = `interface ${index + 1}`;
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
  const [naming, setNaming] = useState(false);
  const count = film.layers.length;
  const name = `layer ${index + 1}`;
  const { material } = film.layers[index];
  const move = (from: number, to: number) => {
    edit((current) => moveLayer(current, from, to));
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
            <MaterialSelect film={film} index={index} />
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
                edit((current) => removeLayer(current, index));
                onOpen(undefined);
              }}
            />
          </>
        }
      />
      {open && (
        <div className="layer-details">
          <LayerProperties film={film} index={index} />
          <LayerFormulas film={film} index={index} />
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
            {material === undefined || LIBRARY.has(material) ? (
              <Button onClick={() => setNaming(true)}>Make a custom material…</Button>
            ) : (
              <Button onClick={() => saveMaterial(material, propertiesOf(film, index))}>
                Save to my materials
              </Button>
            )}
          </div>
        </div>
      )}
      {naming && <CustomMaterialDialog index={index} onClose={() => setNaming(false)} />}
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
        <Button icon={Plus} onClick={() => edit(addLayer)}>
          Add layer
        </Button>
        <Button icon={ArrowUpDown} disabled={count === 1} onClick={() => edit(flipStack)}>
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
