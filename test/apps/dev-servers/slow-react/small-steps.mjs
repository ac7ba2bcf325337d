export default (page) => page.getByLabel('Note').pressSequentially('a longer note');
