export default async (page) => {
  await page.getByLabel('Note').pressSequentially('a longer note');
  await page.getByRole('button', { name: 'Add item 3', exact: true }).click();
  for (const row of [1, 2, 4]) await page.getByRole('button', { name: `Choose ${row}`, exact: true }).click();
};
