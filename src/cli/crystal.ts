import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { formatQuantity } from '../case/display';
import { InputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { jsonText, type NamedFile } from '../formats/file';
import { csvLines } from '../formats/csv';
import { kindOfFile } from '../formats/phonopy/kinds';
import { restoreCase, restoreCaseOf } from '../physics/cases';
import { Crystal } from '../physics/crystal/crystal';
import { exportJob } from '../physics/crystal/files/exporting';
import { importCrystal } from '../physics/crystal/files/importing';
import { EXPORT_NAMES } from '../physics/crystal/files/names';
import { MATERIAL_LABS, materialCase } from '../physics/crystal/material/cases';
import { scatters, threePhonon } from '../physics/crystal/models/threePhonon';
import { runJson, runsTable } from '../physics/crystal/output';
import type { CrystalCase } from '../physics/crystal/schema';
import { crystalJob, sceneJob } from '../physics/crystal/solvers';
import { factsOf } from '../physics/crystal/structure/facts';
import { chartChoices } from '../physics/crystal/charts';
import { entryNames } from '../physics/labs';
import { kindName } from '../physics/modelEntry';
import { choiceOption, listOption, type Arguments, type Command } from './arguments';
import { loadCase, readBytes, userPath } from './loadCase';
import { finishAloud, print } from './terminal';

/* What the shared commands do with a crystal's case, and the commands that only crystals have. */

const loadCrystal = (name: string | undefined): CrystalCase => restoreCaseOf('crystal', loadCase(name));

export async function runCrystal(
  subject: CrystalCase,
  given: Arguments,
  format: 'json' | 'csv',
): Promise<number> {
  const unused = ['t', 'y'].find((name) => name in given.options);
  if (unused)
    throw new InputError(
      `--${unused}`,
      'means nothing for a crystal; give wave vectors with --q, and frequencies with --x',
    );
  const wanted = {
    charts: chartChoices(subject),
    points: given.options.q,
    frequencies: listOption(given, 'x', DIMENSIONS.frequency),
  };
  // Every model is checked before any is solved.
  const answers = subject.models
    .map((_, index) => crystalJob(subject, index, wanted))
    .map((job, index) => {
      const name = kindName(subject.models, index);
      const run = finishAloud(name, job);
      if (format === 'csv') for (const warning of run.warnings) console.error(`${name}: ${warning}`);
      return { name, run };
    });
  const runs = () => answers.map(({ name, run }) => runJson(run, name === run.model ? undefined : name));
  await print(format === 'csv' ? csvLines(runsTable(answers)) : [JSON.stringify({ runs: runs() }), '\n']);
  return 0;
}

export function explainCrystal(subject: CrystalCase): number {
  const paragraphs = entryNames(subject).map((name, index) => {
    const { run, regime } = finishAloud(name, sceneJob(subject, index, { charts: [] }));
    return [
      [`${name}, on ${run.grid}.`, ...run.warnings].join(' '),
      ...regime.numbers.map(
        (number) => `  ${number.name}: ${formatQuantity(number.value, number.dimension)}`,
      ),
    ].join('\n');
  });
  console.log(paragraphs.join('\n\n'));
  return 0;
}

/** A file; or those of phonopy's files that are in a folder, or else in the folders in it. */
export function filesAt(name: string, depth = 2): NamedFile[] {
  if (!statSync(userPath(name), { throwIfNoEntry: false })?.isDirectory())
    return [{ name, bytes: readBytes(name) }];
  const entries = depth > 0 ? readdirSync(userPath(name), { withFileTypes: true }) : [];
  const own = entries.filter(
    (entry) => !entry.isDirectory() && kindOfFile({ name: entry.name, bytes: new Uint8Array() }),
  );
  return (own.length > 0 ? own : entries.filter((entry) => entry.isDirectory())).flatMap((entry) =>
    filesAt(join(name, entry.name), depth - 1),
  );
}

export const importCommand: Command = {
  usage: 'import FILE… [--onto CASE]',
  does: 'read phonopy’s files, or a folder of them, and print a crystal’s case',
  options: ['onto'],
  positionals: Infinity,
  async run({ positionals, options: { onto } }) {
    const files = positionals.flatMap((name) => filesAt(name));
    if (files.length === 0)
      throw new InputError(
        positionals.at(0) ?? 'FILE',
        positionals.length > 0 ? 'holds none of phonopy’s files' : 'is missing',
      );
    await print([jsonText(importCrystal(files, onto === undefined ? undefined : loadCrystal(onto)))]);
    return 0;
  },
};

export const exportCommand: Command = {
  usage: `export CASE [--format ${EXPORT_NAMES.join('|')}]`,
  does: 'print a crystal’s bands, force constants or cell as one of phonopy’s files',
  options: ['format'],
  positionals: 1,
  async run(given) {
    const name = choiceOption(given, 'format', EXPORT_NAMES);
    await print([finishAloud(name, exportJob(loadCrystal(given.positionals[0]), name))]);
    return 0;
  },
};

export const materialCommand: Command = {
  usage: `material CASE [--lab ${MATERIAL_LABS.join('|')}]`,
  does: 'print a case of another lab whose material is a crystal’s modes, with their three-phonon lifetimes',
  options: ['lab'],
  positionals: 1,
  async run(given) {
    const lab = choiceOption(given, 'lab', MATERIAL_LABS);
    const own = loadCrystal(given.positionals[0]);
    const subject = scatters(own) ? own : { ...own, models: [{ kind: threePhonon.kind }] };
    const index = subject.models.findIndex(({ kind }) => kind === threePhonon.kind);
    const run = finishAloud(threePhonon.kind, crystalJob(subject, index, { charts: [] }));
    for (const warning of run.warnings) console.error(warning);
    await print([jsonText(restoreCase(materialCase(subject, run, lab)))]);
    return 0;
  },
};

/** The build puts it beside the program; a checkout has it among its dependencies. */
function spaceGroupProgram(): BufferSource {
  const beside = new URL('moyo.wasm', import.meta.url);
  return readFileSync(
    existsSync(beside)
      ? beside
      : createRequire(import.meta.url).resolve('@spglib/moyo-wasm/moyo_wasm_bg.wasm'),
  );
}

export const symmetryCommand: Command = {
  usage: 'symmetry CASE',
  does: 'print a crystal’s space group, primitive cell, zone, supercell and reduced displacements',
  options: [],
  positionals: 1,
  run({ positionals }) {
    console.log(JSON.stringify(factsOf(new Crystal(loadCrystal(positionals[0])), spaceGroupProgram())));
    return 0;
  },
};
