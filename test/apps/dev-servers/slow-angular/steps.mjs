export default async (page) => {
  await page.getByLabel('Note').pressSequentially('a note of some length');
  for (let time = 0; time < 3; time++) await page.getByRole('button', { name: 'Fetch' }).click();
  for (let time = 0; time < 4; time++) await page.getByRole('button', { name: 'Toggle' }).click();
  await page.mouse.move(10, 10);
  await page.mouse.move(400, 300, { steps: 40 });
};
