import { expect, test } from './lab';

const card = (page, name) =>
  page.getByRole('article').filter({ has: page.getByRole('heading', { name, exact: true }) });

test('a film is made steady, across and then along, and its link opens the same @slow', async ({
  page,
  lab,
}) => {
  await lab.open({
    layers: [{ material: 'Si', thickness: '100 nm' }],
    duration: '1 ns',
    models: [{ kind: 'fourier' }],
  });
  await page.getByText('Time and accuracy').click();
  await page.getByLabel('Solve').selectOption('across');
  await page.getByText('More models').click();
  await page.getByLabel('Spectral Boltzmann', { exact: true }).check();
  const conductivity = lab.chart('Conductivity against thickness');
  await expect(conductivity).toContainText('Spectral Boltzmann 30.5 W/(m K)');
  await expect(lab.button('Play')).toHaveCount(0);
  await expect(lab.chart('Jumps at walls and interfaces')).toContainText('Front wall, Spectral Boltzmann');
  await expect
    .poll(async () => (await lab.lines('Conductivity against thickness')).at(-1)?.y.at(-1))
    .toBeGreaterThan(140);

  // At the hot wall, all that flies to the back is at the wall's temperature.
  const towardsBack = async () => (await lab.lines('Carriers by direction')).at(0)?.y.at(-1);
  await expect.poll(towardsBack).toBeCloseTo(301, 6);
  await page.getByRole('slider', { name: 'Depth of the probe, for the directions' }).fill('50');
  await expect.poll(towardsBack).toBeLessThan(300.9);

  await page.getByLabel('Solve').selectOption('along');
  await expect(conductivity).toContainText('Spectral Boltzmann 57.6 W/(m K)');
  await lab.type('Specularity of the front face', '1');
  await lab.type('Specularity of the back face', '1');
  await expect(conductivity).toContainText('Spectral Boltzmann 146 W/(m K)');
  await lab.solved();
  await page.reload();
  await expect(conductivity).toContainText('Spectral Boltzmann 146 W/(m K)');
});

test('a pasted table of bands becomes the layer’s spectrum, and a bad one changes nothing', async ({
  page,
  lab,
}) => {
  await lab.open('silicon-across', '?page=phonons');
  await expect(page.getByRole('main')).toContainText('146 W/(m K)');
  await expect.poll(async () => (await lab.lines('Dispersion')).length).toBe(3);
  await page.getByText('Your own table of bands').click();
  await lab.box('Bands').fill('C;v (km/s);mfp (nm)\n1e6;3;100\n5e5;-6;20');
  await lab.box('Bands').blur();
  await expect(page.getByRole('alert')).toContainText('line 3: the groupVelocity must be from');
  await expect(page.getByRole('main')).toContainText('146 W/(m K)');
  await lab.box('Bands').fill('C;v (km/s);mfp (nm)\n1e6;3;100\n5e5;6;20');
  await lab.box('Bands').blur();
  await expect(page.getByRole('main')).toContainText('120 W/(m K)');
  await lab.button('Back to the film').click();
  await expect(card(page, 'Spectral Boltzmann')).toContainText('2 bands');
});

test('the methods race, one of them on two workers of the pool', async ({ page, lab }) => {
  await lab.open('silicon-race');
  await expect(card(page, 'Plain')).toContainText('sweeps on 2 workers');
  const [few, , plain] = await lab.lines('Temperature against depth');
  expect(Math.max(...few.y.map((value, i) => Math.abs(value - plain.y[i])))).toBeLessThan(1e-3);
  await expect(lab.chart('Convergence of the sweeps')).toContainText(
    /FilmHeat’s default: \d\D.*Plain: \d{3}/,
  );
});
