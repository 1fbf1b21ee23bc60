import { expect, test } from './lab';

const SILICON = {
  lab: 'crystal',
  cell: {
    scale: '5.431 Å',
    vectors: [
      [0, 0.5, 0.5],
      [0.5, 0, 0.5],
      [0.5, 0.5, 0],
    ],
    atoms: [0, 0.25].map((along) => ({ element: 'Si', position: [along, along, along] })),
  },
  potential: { kind: 'stillinger-weber' },
  mesh: { divisions: 7 },
  models: [{ kind: 'three-phonon' }],
};

test('a crystal becomes a material, whose thick film and wide grating give back its conductivity', async ({
  page,
  lab,
}) => {
  await lab.open(SILICON);
  await expect(lab.chart('Conductivity against temperature')).toContainText('473 W/(m K)');

  await lab.button('in a film').click();
  const film = lab.chart('Conductivity against thickness');
  await expect(film).toContainText(/Spectral Boltzmann 2\d\d W/);
  await page.getByRole('textbox', { name: /^Thickness/ }).fill('10 mm');
  await page.keyboard.press('Enter');
  await expect(film).toContainText(/Spectral Boltzmann 47[23] W/);

  await lab.button('Crystal').click();
  await lab.solved();
  await lab.button('in a measurement').click();
  const signals = page.getByRole('figure').locator('.plot');
  await expect(page.getByRole('main')).toContainText('Spectral Boltzmann');
  await lab.solved();
  await expect(signals).toHaveCount(2);
  const gaps = await signals.evaluateAll((plots) =>
    plots.map(({ data }) => {
      const [boltzmann, fourier] = data.filter(({ mode }) => mode === 'lines').map(({ y }) => Array.from(y));
      return Math.max(...boltzmann.map((value, i) => value - fourier[i]));
    }),
  );
  // The fine grating outlasts Fourier's law, and the wide one follows it.
  expect(gaps[0]).toBeGreaterThan(0.2);
  expect(Math.abs(gaps[1])).toBeLessThan(0.03);
});
